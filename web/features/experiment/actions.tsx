import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { EXPERIMENT_EXPORTS } from "../../../shared/formats/exports.ts";
import { mutate } from "../../api/client.ts";
import { useAction } from "../../api/use-action.ts";
import { Button, ButtonLink } from "../../ui/button.tsx";
import { ConfirmButton } from "../../ui/dialog.tsx";
import { FieldError } from "../../ui/field.tsx";
import { pluralise } from "../../ui/format.ts";
import { Menu } from "../../ui/menu.tsx";
import { href } from "../../ui/url.tsx";
import { useViewer } from "../access/viewer.tsx";
import { DELETE, Dependants, UPDATE } from "../experiments/changes.tsx";
import { EditDialog } from "./edit-dialog.tsx";
import type { Experiment } from "./live-experiment.ts";
import { NotifyButton } from "./notify-button.tsx";

export function ExperimentActions({ experiment }: { experiment: Experiment }): ReactNode {
  const { id, name, kind, canManage, archived, counts } = experiment;
  const { canWrite } = useViewer();
  const action = useAction();
  const router = useRouter();
  const [editing, setEditing] = useState(false);
  const files = Object.entries(EXPERIMENT_EXPORTS).map(([label, hint]) => ({
    label,
    hint,
    download: `/exports/experiments/${id}/${label}`,
  }));
  return (
    <>
      <NotifyButton experiment={experiment} />
      <Menu label="Export" items={files} />
      {kind !== "PLAN" && <ButtonLink href={href("/compare/", { id })}>Compare</ButtonLink>}
      {canWrite && kind === "SEARCH" && (
        <ButtonLink href={href("/experiments/new/", { clone: id })}>Clone</ButtonLink>
      )}
      {canManage && (
        <>
          <Button onClick={() => setEditing(true)}>Edit</Button>
          <Button
            busy={action.busy}
            onClick={() => action.run(() => mutate(UPDATE, { id, input: { archived: !archived } }))}
          >
            {archived ? "Unarchive" : "Archive"}
          </Button>
          <FieldError>{action.error?.message}</FieldError>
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
            <Dependants ids={[id]} />
          </ConfirmButton>
        </>
      )}
      {editing && <EditDialog experiment={experiment} onClose={() => setEditing(false)} />}
    </>
  );
}
