"use client";

import { useState, type ReactNode } from "react";
import { withoutFlags, type ReadingChoices } from "../../../shared/formats/reading.ts";
import { RUN_MEANINGS } from "../../../shared/formats/runs/titles.ts";
import { OBJECTIVES } from "../../../shared/problem/objective.ts";
import { sendFile, type UploadProgress } from "../../api/send-file.ts";
import { useAction } from "../../api/use-action.ts";
import { Button, ButtonLink } from "../../ui/button.tsx";
import { DropZone } from "../../ui/drop-zone.tsx";
import { Checkbox, Form, Select, TextField } from "../../ui/field.tsx";
import { pluralise, fixed, megabytes } from "../../ui/format.ts";
import { Card, Columns, Page, Row, Split, Stack } from "../../ui/layout.tsx";
import { Notice, ErrorNotice } from "../../ui/states.tsx";
import { StepProgress } from "../../ui/status.tsx";
import { experimentHref } from "../../ui/url.tsx";
import { RequireWriteAccess } from "../access/viewer.tsx";
import { PublishedRuns } from "../paper/downloads.tsx";
import { choiceParams, ReadingView } from "../uploads/reading.tsx";
import { usePreview } from "./use-preview.ts";

interface ImportReport {
  readonly experimentId: string;
  readonly addedRuns: number;
  readonly knownRuns: number;
  readonly unconfirmedRuns: number;
  readonly warnings: readonly string[];
}

const NO_SETTINGS = { source: "", instance: "", algorithm: "", seed: "", budget: "", objective: "" };

function ImportResult({
  experimentId,
  addedRuns,
  knownRuns,
  unconfirmedRuns,
  warnings,
}: ImportReport): ReactNode {
  const allWarnings =
    unconfirmedRuns > 0
      ? [
          `arplab could not reproduce the best value of ${pluralise(unconfirmedRuns, "run")}. Such runs are included in comparisons, but have no trajectory.`,
          ...warnings,
        ]
      : warnings;
  return (
    <Notice
      tone={allWarnings.length > 0 ? "warn" : "good"}
      actions={<ButtonLink href={experimentHref(experimentId)}>Open the experiment</ButtonLink>}
    >
      <strong>{pluralise(addedRuns, "run")} added.</strong>{" "}
      {knownRuns > 0 && `${fixed(knownRuns)} skipped as already imported.`}
      {allWarnings.length > 0 && (
        <ul>
          {allWarnings.map((warning, index) => (
            <li key={index}>{withoutFlags(warning)}</li>
          ))}
        </ul>
      )}
    </Notice>
  );
}

function ImportForm(): ReactNode {
  const [file, setFile] = useState<File>();
  const [settings, setSettings] = useState(NO_SETTINGS);
  const [informed, setInformed] = useState(false);
  const [step, setStep] = useState<UploadProgress>();
  const [report, setReport] = useState<ImportReport>();
  const [choices, setChoices] = useState<ReadingChoices>({});
  const action = useAction();
  const params = { ...settings, informed: informed ? "true" : "", ...choiceParams(choices) };
  // The source changes nothing in how a file is read.
  const { reading, isStale } = usePreview(file, { ...params, source: "" });
  const chooseFile = (chosen: File): void => {
    setFile(chosen);
    setChoices({});
    setReport(undefined);
    action.clear();
  };
  const bind = (
    name: keyof typeof settings,
  ): { value: string; error?: string; onChange: (text: string) => void } => ({
    value: settings[name],
    error: action.errorAt(name),
    onChange: (text) => setSettings({ ...settings, [name]: text }),
  });
  const send = async (chosen: File): Promise<void> => {
    setReport(undefined);
    setReport(await sendFile<ImportReport>("/imports", params, chosen, setStep));
  };
  return (
    <Split>
      <Card
        title="From a file"
        hint="A table with a tour and a value for each evaluation or each run, or an experiment.json from another installation."
      >
        <Form onSubmit={() => file && action.run(() => send(file))}>
          <DropZone
            label="Drop a file here, or choose one"
            hint={file ? `${file.name}, ${megabytes(file.size)}` : "Plain, .gz, .xz or .xlsx"}
            onFile={chooseFile}
          />
          <TextField
            label="Source"
            hint="Who or what made the runs. Files with the same source go into one experiment."
            {...bind("source")}
          />
          <h3>Defaults for what the file leaves out</h3>
          <Columns minRem={9}>
            <TextField label="Instance" {...bind("instance")} />
            <TextField label="Algorithm" {...bind("algorithm")} />
            <TextField label="Seed" inputMode="numeric" {...bind("seed")} />
            <TextField label="Budget" inputMode="numeric" {...bind("budget")} />
            <Select
              label="Objective"
              options={[["", "Not set"], ...OBJECTIVES.map((name) => [name, name] as const)]}
              {...bind("objective")}
            />
          </Columns>
          <Checkbox
            label="Informed: the runs started from the greedy tour"
            value={informed}
            onChange={setInformed}
          />
          <Row>
            <Button type="submit" tone="primary" icon="upload" disabled={!file} busy={action.busy}>
              Import
            </Button>
          </Row>
          {action.busy && step && <StepProgress {...step} />}
          <ErrorNotice error={action.error} except={Object.keys(NO_SETTINGS)} />
          {report && <ImportResult {...report} />}
        </Form>
      </Card>
      <Stack>
        {file && (
          <Card
            title="What was understood"
            hint={isStale ? "Reading the file…" : "Correct it if a sheet or a column was mistaken."}
          >
            {reading?.refusal && <Notice tone="warn">{withoutFlags(reading.refusal)}</Notice>}
            {reading && (
              <ReadingView {...{ reading, choices }} meanings={RUN_MEANINGS} onChoose={setChoices} />
            )}
          </Card>
        )}
        <PublishedRuns />
      </Stack>
    </Split>
  );
}

export function ImportPage(): ReactNode {
  return (
    <Page
      title="Import runs"
      parent={{ href: "/experiments/", label: "All experiments" }}
      lead="A sample of the values is recomputed and checked before anything is stored."
    >
      <RequireWriteAccess>
        <ImportForm />
      </RequireWriteAccess>
    </Page>
  );
}
