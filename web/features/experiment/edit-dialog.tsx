import { Fragment, useState, type ReactNode } from "react";
import { hasBudget } from "../../../shared/planner/info.ts";
import { mutate } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { Checkbox, TextArea, TextField } from "../../ui/field.tsx";
import { UPDATE } from "../experiments/changes.tsx";
import { splitAtCommas } from "../experiments/tags.tsx";
import type { Experiment } from "./live-experiment.ts";

const UPDATE_VARIANT = graphql(`
  mutation UpdateVariant($id: ID!, $input: UpdateVariantInput!) {
    updateVariant(id: $id, input: $input) {
      id
    }
  }
`);
const COMPARE = graphql(`
  mutation CompareAgainst($id: ID!, $against: [String!]!) {
    compareAgainst(id: $id, input: { against: $against }) {
      id
    }
  }
`);

type Changes = Partial<Pick<Experiment["variants"][number], "label" | "deterministic" | "mixed">>;

export function EditDialog({
  experiment,
  onClose,
}: {
  experiment: Experiment;
  onClose: () => void;
}): ReactNode {
  const { id, variants, baselines } = experiment;
  const [name, setName] = useState(experiment.name);
  const [notes, setNotes] = useState(experiment.notes);
  // Only what was touched is sent, since naming a baseline may queue runs.
  const [against, setAgainst] = useState<string>();
  const [tags, setTags] = useState<string>();
  const [changes, setChanges] = useState<Record<string, Changes>>({});
  const change = (variantId: string, more: Changes): void =>
    setChanges({ ...changes, [variantId]: { ...changes[variantId], ...more } });

  async function save(): Promise<void> {
    await mutate(UPDATE, {
      id,
      input: { name, notes, tags: tags === undefined ? null : splitAtCommas(tags) },
    });
    for (const [variantId, input] of Object.entries(changes))
      await mutate(UPDATE_VARIANT, { id: variantId, input });
    if (against !== undefined) await mutate(COMPARE, { id, against: splitAtCommas(against) });
  }

  return (
    <Dialog title="Edit the experiment" verb="Save" onClose={onClose} onConfirm={save}>
      <TextField label="Name" value={name} onChange={setName} />
      <TextField
        label="Tags"
        hint="With commas between them."
        value={tags ?? experiment.tags.join(", ")}
        onChange={setTags}
      />
      <TextArea label="Notes" value={notes} onChange={setNotes} />
      {variants.some(hasBudget) && (
        <TextField
          label="Compare with"
          hint="Such as fat-rls, leg-gp, published, or an experiment's id. Runs that are stored nowhere are queued."
          value={against ?? baselines.flatMap((one) => (one.missing ? [] : one.name)).join(", ")}
          onChange={setAgainst}
        />
      )}
      {variants.map((stored) => {
        const { label, deterministic, mixed } = { ...stored, ...changes[stored.id] };
        return (
          <Fragment key={stored.id}>
            <TextField
              label={`Label of ${stored.label}`}
              value={label}
              onChange={(text) => change(stored.id, { label: text })}
            />
            {(stored.method === "EXTERNAL" || stored.method === "IMPORTED") && (
              <Checkbox
                label={`${stored.label} gives the same run for every seed, on purpose`}
                value={deterministic}
                onChange={(on) => change(stored.id, { deterministic: on })}
              />
            )}
            {stored.mixed && (
              <Checkbox
                label={`The program of ${stored.label} changed while it ran`}
                value={mixed}
                onChange={(on) => change(stored.id, { mixed: on })}
              />
            )}
          </Fragment>
        );
      })}
    </Dialog>
  );
}
