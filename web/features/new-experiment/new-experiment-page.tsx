"use client";

import { useEffect, useState, type ReactNode } from "react";
import { OBJECTIVES } from "../../../shared/problem/objective.ts";
import { mutate } from "../../api/client.ts";
import { useAction } from "../../api/use-action.ts";
import { ONCE, useQuery } from "../../api/use-query.ts";
import { Button } from "../../ui/button.tsx";
import { Form, Select, TextArea, TextField } from "../../ui/field.tsx";
import { pluralise } from "../../ui/format.ts";
import { Card, Columns, Page, Stack } from "../../ui/layout.tsx";
import { Loaded, Notice } from "../../ui/states.tsx";
import { experimentHref, useUrl } from "../../ui/url.tsx";
import { RequireWriteAccess } from "../access/viewer.tsx";
import { AlgorithmPicker } from "./algorithm-picker.tsx";
import {
  CHOICES,
  countRuns,
  countVariants,
  firstDraft,
  START,
  toInput,
  type Choices,
  type Draft,
} from "./draft.ts";
import { InstancePicker } from "./instance-picker.tsx";
import styles from "./new-experiment.module.css";

const SHOWN_INLINE = /^(name|notes|repetitions|budget|seed|objective|instances|algorithms)\b/;

function ExperimentForm({ choices, instances }: { choices: Choices; instances: string[] }): ReactNode {
  const [draft, setDraft] = useState(() => firstDraft(choices, instances));
  const action = useAction();
  const { error } = action;
  useEffect(() => {
    if (!error) return;
    document.querySelector("form [role=alert]")?.scrollIntoView({ block: "center" });
    document.querySelector<HTMLElement>("form [aria-invalid=true]")?.focus();
  }, [error]);

  const edit = (changes: Partial<Draft>): void => {
    setDraft({ ...draft, ...changes });
    action.clear();
  };
  const bind = (
    field: Exclude<keyof Draft, "instances" | "variants">,
  ): { value: string; error?: string; onChange: (text: string) => void } => ({
    value: draft[field],
    error: action.errorAt(field),
    onChange: (text) => edit({ [field]: text }),
  });
  const algorithmCount = draft.variants.reduce((sum, variant) => sum + countVariants(variant), 0);
  const start = async (): Promise<string> =>
    experimentHref((await mutate(START, { input: toInput(draft) })).startExperiment.id);
  return (
    <Form onSubmit={() => action.runAndGo(start)}>
      {choices.experiment === null && (
        <Notice tone="warn">The experiment to clone no longer exists, so the form starts empty.</Notice>
      )}
      <div className={styles.layout}>
        <Stack>
          <InstancePicker
            choices={choices}
            chosen={draft.instances}
            error={error}
            onChange={(names) => edit({ instances: names })}
          />
          <AlgorithmPicker
            algorithms={choices.algorithms}
            variants={draft.variants}
            error={error}
            onChange={(variants) => edit({ variants })}
          />
        </Stack>
        <Card title="Settings">
          <TextField label="Name" {...bind("name")} />
          <Columns minRem={7}>
            <TextField label="Repetitions" inputMode="numeric" {...bind("repetitions")} />
            <TextField label="Budget, evaluations" inputMode="numeric" {...bind("budget")} />
            <TextField label="First seed" inputMode="numeric" {...bind("seed")} />
            <Select
              label="Objective"
              options={OBJECTIVES.map((name) => [name, name] as const)}
              {...bind("objective")}
            />
          </Columns>
          <TextArea label="Notes" {...bind("notes")} />
          <p role="status" className={styles.total}>
            <strong>{pluralise(countRuns(draft), "run")}</strong>
            <small>
              {pluralise(algorithmCount, "algorithm")} on {pluralise(draft.instances.length, "instance")}.
              {draft.variants.some(({ algorithm }) => algorithm.deterministic) &&
                " A deterministic algorithm runs once per instance."}
            </small>
          </p>
          {error && !SHOWN_INLINE.test(error.field ?? "") && <Notice tone="bad">{error.message}</Notice>}
          <Button type="submit" tone="primary" icon="play" busy={action.busy}>
            Start the experiment
          </Button>
        </Card>
      </div>
    </Form>
  );
}

function PrefilledForm({ params }: { params: URLSearchParams }): ReactNode {
  const clone = params.get("clone");
  const result = useQuery(CHOICES, { clone: clone ?? "", cloning: clone !== null }, ONCE);
  return (
    <Loaded result={result}>
      {(choices) => <ExperimentForm choices={choices} instances={params.getAll("instance")} />}
    </Loaded>
  );
}

export function NewExperimentPage(): ReactNode {
  const { params } = useUrl();
  return (
    <Page
      title="New experiment"
      parent={{ href: "/experiments/", label: "All experiments" }}
      lead="Every algorithm runs on every instance, once for each repetition."
    >
      <RequireWriteAccess>
        <PrefilledForm key={String(params)} params={params} />
      </RequireWriteAccess>
    </Page>
  );
}
