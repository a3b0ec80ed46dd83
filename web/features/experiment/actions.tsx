import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { EXPERIMENT_EXPORTS } from "../../../shared/formats/exports.ts";
import { mutate } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { Button, ButtonLink } from "../../ui/button.tsx";
import { ConfirmButton } from "../../ui/dialog.tsx";
import { pluralise } from "../../ui/format.ts";
import { Menu } from "../../ui/menu.tsx";
import { Notice } from "../../ui/states.tsx";
import { href } from "../../ui/url.tsx";
import { useViewer } from "../access/viewer.tsx";
import { EditDialog } from "./edit-dialog.tsx";
import type { Experiment } from "./live-experiment.ts";

const DELETE = graphql(`
  mutation DeleteExperiment($id: ID!) {
    deleteExperiment(id: $id)
  }
`);

const COMPARED_BY = graphql(`
  query ComparedBy($id: ID!) {
    experiment(id: $id) {
      comparedBy {
        id
        name
      }
    }
  }
`);

function Dependants({ id }: { id: string }): ReactNode {
  const others = useQuery(COMPARED_BY, { id }).data?.experiment?.comparedBy ?? [];
  if (others.length === 0) return null;
  return (
    <Notice tone="warn">
      These experiments are compared against its runs, and would lose them:{" "}
      {others.map((other) => `${other.name} (#${other.id})`).join(", ")}.
    </Notice>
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
            <Dependants id={id} />
          </ConfirmButton>
        </>
      )}
      {editing && <EditDialog experiment={experiment} onClose={() => setEditing(false)} />}
    </>
  );
}
