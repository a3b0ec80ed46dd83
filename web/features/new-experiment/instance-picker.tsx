import { useState, type ReactNode } from "react";
import { PAPER_INSTANCES } from "../../../shared/problem/generator.ts";
import type { ApiError } from "../../api/errors.ts";
import { useQuery } from "../../api/use-query.ts";
import { Button, Chip } from "../../ui/button.tsx";
import { FieldError, Filters, TextField } from "../../ui/field.tsx";
import { Card } from "../../ui/layout.tsx";
import { CatalogOffer, DOWNLOADS } from "../paper/downloads.tsx";
import type { Choices } from "./draft.ts";
import styles from "./new-experiment.module.css";

const SYNTHETIC = PAPER_INSTANCES.map((name) => `demo:${name}`);

interface PickerProps {
  readonly choices: Choices;
  readonly chosen: readonly string[];
  readonly onChange: (names: string[]) => void;
  readonly error: ApiError | undefined;
}

export function InstancePicker({ choices, chosen, onChange, error }: PickerProps): ReactNode {
  const [typed, setTyped] = useState("");
  const downloads = useQuery(DOWNLOADS, {}).data?.downloads;
  const { catalogReady } = downloads ?? choices.downloads;
  const stored = choices.instances.nodes.map(({ name }) => name);
  const others = [...new Set([...stored, ...chosen])].filter(
    (name) => !PAPER_INSTANCES.includes(name) && !SYNTHETIC.includes(name),
  );
  const add = (names: readonly string[]): void => onChange([...new Set([...chosen, ...names])]);
  const remove = (names: readonly string[]): void => onChange(chosen.filter((name) => !names.includes(name)));
  const addTyped = (): void => {
    if (typed.trim()) add([typed.trim()]);
    setTyped("");
  };
  const group = (title: string, names: readonly string[]): ReactNode => {
    const usable = names.filter(
      (name) =>
        catalogReady || stored.includes(name) || chosen.includes(name) || !PAPER_INSTANCES.includes(name),
    );
    const all = usable.every((name) => chosen.includes(name));
    return (
      <div role="group" aria-label={title} className={styles.group}>
        <h3>{title}</h3>
        <div>
          {names.map((name) => (
            <Chip
              key={name}
              pressed={chosen.includes(name)}
              disabled={!usable.includes(name)}
              onClick={() => (chosen.includes(name) ? remove : add)([name])}
            >
              {name}
            </Chip>
          ))}
          {usable.length > 1 && (
            <Button tone="quiet" onClick={() => (all ? remove : add)(usable)}>
              {all ? "None" : "All"}
            </Button>
          )}
        </div>
      </div>
    );
  };
  return (
    <Card title="Instances" hint="30_42 is 30 asteroids, drawn with seed 42.">
      {group("Benchmark", PAPER_INSTANCES)}
      {downloads && <CatalogOffer downloads={downloads} />}
      {group("Synthetic", SYNTHETIC)}
      {others.length > 0 && group("Others", others)}
      <Filters>
        <TextField
          label="Another instance"
          placeholder="demo:50_7"
          value={typed}
          onChange={setTyped}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            addTyped();
          }}
        />
        <Button onClick={addTyped}>Add</Button>
      </Filters>
      <FieldError>{error?.field?.startsWith("instances") && error.message}</FieldError>
    </Card>
  );
}
