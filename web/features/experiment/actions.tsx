import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { EXPERIMENT_EXPORTS } from "../../../shared/formats/exports.ts";
import { mutate } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { Button, ButtonLink } from "../../ui/button.tsx";
import { ConfirmButton, Dialog } from "../../ui/dialog.tsx";
import { TextArea, TextField } from "../../ui/field.tsx";
import { pluralise } from "../../ui/format.ts";
import { Menu } from "../../ui/menu.tsx";
import { href } from "../../ui/url.tsx";
import { useViewer } from "../access/viewer.tsx";
import type { Experiment } from "./live-experiment.ts";

const UPDATE = graphql(`
  mutation UpdateExperiment($id: ID!, $input: UpdateExperimentInput!) {
    updateExperiment(id: $id, input: $input) {
      id
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteExperiment($id: ID!) {
    deleteExperiment(id: $id)
  }
`);

function EditDialog({ experiment, onClose }: { experiment: Experiment; onClose: () => void }): ReactNode {
  const [name, setName] = useState(experiment.name);
  const [notes, setNotes] = useState(experiment.notes);
  return (
    <Dialog
      title="Name and notes"
      verb="Save"
      onClose={onClose}
      onConfirm={() => mutate(UPDATE, { id: experiment.id, input: { name, notes } })}
    >
      <TextField label="Name" value={name} onChange={setName} />
      <TextArea label="Notes" value={notes} onChange={setNotes} />
    </Dialog>
  );
}

export function ExperimentActions({ experiment }: { experiment: Experiment }): ReactNode {
  const { id, name, kind, canManage, counts } = experiment;
  const { canWrite } = useViewer();
  const router = useRouter();
  const [editing, setEditing] = useState(false);
  const files = Object.entries(EXPERIMENT_EXPORTS).map(([label, hint]) => ({
    label,
    hint,
    download: `/exports/experiments/${id}/${label}`,
  }));
  return (
    <>
      <Menu label="Export" items={files} />
      {kind !== "PLAN" && <ButtonLink href={href("/compare/", { id })}>Compare</ButtonLink>}
      {canWrite && kind === "SEARCH" && (
        <ButtonLink href={href("/experiments/new/", { clone: id })}>Clone</ButtonLink>
      )}
      {canManage && (
        <>
          <Button onClick={() => setEditing(true)}>Edit</Button>
          <ConfirmButton
            label="Delete"
            title="Delete this experiment?"
            verb="Delete permanently"
            onConfirm={() => mutate(DELETE, { id }).then(() => router.replace("/experiments/"))}
          >
            <p>
              <strong>{name}</strong> and its {pluralise(counts.total, "run")} will be deleted for everyone.
              This cannot be undone.
            </p>
          </ConfirmButton>
        </>
      )}
      {editing && <EditDialog experiment={experiment} onClose={() => setEditing(false)} />}
    </>
  );
}
