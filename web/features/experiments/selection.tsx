import { useState, type ReactNode } from "react";
import { MAX_TAG_CHARACTERS } from "../../../shared/tags.ts";
import { mutate } from "../../api/client.ts";
import { useAction } from "../../api/use-action.ts";
import { Button, ButtonLink } from "../../ui/button.tsx";
import { ConfirmButton, Dialog } from "../../ui/dialog.tsx";
import { TextField } from "../../ui/field.tsx";
import { pluralise } from "../../ui/format.ts";
import { Muted } from "../../ui/layout.tsx";
import { ErrorNotice } from "../../ui/states.tsx";
import { href } from "../../ui/url.tsx";
import { useViewer } from "../access/viewer.tsx";
import { DELETE, Dependants, UPDATE } from "./changes.tsx";
import { firstOf } from "./describe.ts";
import styles from "./experiments.module.css";
import type { ListedExperiment } from "./listed.ts";
import { splitAtCommas } from "./tags.tsx";

function TagDialog({ ids, onClose }: { ids: readonly string[]; onClose: () => void }): ReactNode {
  const [added, setAdded] = useState("");
  const [removed, setRemoved] = useState("");
  async function save(): Promise<void> {
    const input = { addTags: splitAtCommas(added), removeTags: splitAtCommas(removed) };
    for (const id of ids) await mutate(UPDATE, { id, input });
  }
  return (
    <Dialog
      title={`Tag ${pluralise(ids.length, "experiment")}`}
      verb="Save"
      onConfirm={save}
      onClose={onClose}
    >
      <TextField
        label="Add tags"
        hint={`With commas between them, and up to ${MAX_TAG_CHARACTERS} characters each.`}
        value={added}
        onChange={setAdded}
      />
      <TextField label="Remove tags" value={removed} onChange={setRemoved} />
    </Dialog>
  );
}

interface SelectionProps {
  /** They may be on other pages of the list. */
  readonly selected: readonly ListedExperiment[];
  readonly unselect: (ids: readonly string[]) => void;
}

/** What can be done with the rows that are selected. Only a member's own are changed. */
export function Selection({ selected, unselect }: SelectionProps): ReactNode {
  const { canWrite } = useViewer();
  const [tagging, setTagging] = useState(false);
  const action = useAction();
  const own = selected.filter(({ canManage }) => canManage);
  const [allIds, ids] = [selected, own].map((some) => some.map(({ id }) => id));
  const archived = !own.every((one) => one.archived);
  const each = async (change: (id: string) => Promise<unknown>): Promise<void> => {
    for (const id of ids) await change(id).then(() => unselect([id]));
  };
  const others = selected.length - own.length;
  const runs = own.reduce((sum, { counts }) => sum + counts.total, 0);
  return (
    <>
      <div role="group" aria-label="Selection" className={styles.selection}>
        <span role="status">
          {selected.length > 0 ? (
            `${selected.length} selected`
          ) : (
            <Muted>Select experiments to compare{canWrite && ", tag, archive or delete"} them.</Muted>
          )}
        </span>
        {selected.length > 0 && <ButtonLink href={href("/compare/", { id: allIds })}>Compare</ButtonLink>}
        {own.length > 0 && (
          <>
            <Button onClick={() => setTagging(true)}>Tag</Button>
            <Button
              busy={action.busy}
              onClick={() => action.run(() => each((id) => mutate(UPDATE, { id, input: { archived } })))}
            >
              {archived ? "Archive" : "Unarchive"}
            </Button>
            <ConfirmButton
              label="Delete"
              title={`Delete ${pluralise(own.length, "experiment")}?`}
              verb="Delete permanently"
              onConfirm={() => each((id) => mutate(DELETE, { id }))}
            >
              <p>
                <strong>
                  {firstOf(
                    own.map(({ id, name }) => `${name} (#${id})`),
                    10,
                  )}
                </strong>
                , with {pluralise(runs, "run")}, will be deleted for everyone. This cannot be undone.
              </p>
              <Dependants ids={ids} />
            </ConfirmButton>
          </>
        )}
        {selected.length > 0 && (
          <Button tone="quiet" onClick={() => unselect(allIds)}>
            Clear
          </Button>
        )}
        {canWrite && others > 0 && (
          <Muted>
            {others} of these {others === 1 ? "is" : "are"} not yours, and can only be compared.
          </Muted>
        )}
      </div>
      <ErrorNotice error={action.error} />
      {tagging && <TagDialog ids={ids} onClose={() => setTagging(false)} />}
    </>
  );
}
