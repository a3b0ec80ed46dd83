"use client";

import { useState, type ReactNode } from "react";
import { OBJECTIVES } from "../../../shared/problem/objective.ts";
import { sendFile, type Step } from "../../api/send-file.ts";
import { useAction } from "../../api/use-action.ts";
import { Button, ButtonLink } from "../../ui/button.tsx";
import { DropZone } from "../../ui/drop-zone.tsx";
import { Checkbox, Form, Select, TextField } from "../../ui/field.tsx";
import { counted, fixed, megabytes } from "../../ui/format.ts";
import { Card, Columns, Page, Row, Split } from "../../ui/layout.tsx";
import { Notice, Refused } from "../../ui/states.tsx";
import { StepProgress } from "../../ui/status.tsx";
import { experimentHref } from "../../ui/url.tsx";
import { ForWriters } from "../access/viewer.tsx";
import { PublishedRuns } from "../paper/downloads.tsx";

interface Report {
  readonly experimentId: string;
  readonly addedRuns: number;
  readonly knownRuns: number;
  readonly unconfirmedRuns: number;
  readonly warnings: readonly string[];
}

const NO_SETTINGS = { source: "", instance: "", algorithm: "", seed: "", objective: "" };

function Outcome({ experimentId, addedRuns, knownRuns, unconfirmedRuns, warnings }: Report): ReactNode {
  const doubts =
    unconfirmedRuns > 0
      ? [
          `Our objective does not confirm the best value of ${counted(unconfirmedRuns, "run")}. They compare, but have no trajectory.`,
          ...warnings,
        ]
      : warnings;
  return (
    <Notice
      tone={doubts.length > 0 ? "warn" : "good"}
      actions={<ButtonLink href={experimentHref(experimentId)}>Open the experiment</ButtonLink>}
    >
      <strong>{counted(addedRuns, "run")} added.</strong>{" "}
      {knownRuns > 0 && `${fixed(knownRuns)} already here.`}
      {doubts.length > 0 && (
        <ul>
          {doubts.map((doubt, index) => (
            <li key={index}>{doubt}</li>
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
  const [step, setStep] = useState<Step>();
  const [report, setReport] = useState<Report>();
  const action = useAction();
  const bind = (
    name: keyof typeof settings,
  ): { value: string; error?: string; onChange: (text: string) => void } => ({
    value: settings[name],
    error: action.errorAt(name),
    onChange: (text) => setSettings({ ...settings, [name]: text }),
  });
  const send = async (chosen: File): Promise<void> => {
    setReport(undefined);
    setReport(
      await sendFile<Report>("/imports", { ...settings, informed: informed ? "true" : "" }, chosen, setStep),
    );
  };
  return (
    <Card
      title="From a file"
      hint="A CSV with a tour and a value for each evaluation, or an experiment.json from another installation."
    >
      <Form onSubmit={() => file && action.run(() => send(file))}>
        <DropZone
          label="Drop a file here, or choose one"
          hint={file ? `${file.name}, ${megabytes(file.size)}` : "Plain, .gz or .xz"}
          onFile={setFile}
        />
        <TextField
          label="Source"
          hint="Who or what made the runs. Files of one source gather in one experiment."
          {...bind("source")}
        />
        <h3>If the file does not say</h3>
        <Columns minRem={9}>
          <TextField label="Instance" {...bind("instance")} />
          <TextField label="Algorithm" {...bind("algorithm")} />
          <TextField label="Seed" inputMode="numeric" {...bind("seed")} />
          <Select
            label="Objective"
            options={[["", "Not given"], ...OBJECTIVES.map((name) => [name, name] as const)]}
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
        <Refused refusal={action.refusal} except={Object.keys(NO_SETTINGS)} />
        {report && <Outcome {...report} />}
      </Form>
    </Card>
  );
}

export function ImportPage(): ReactNode {
  return (
    <Page
      title="Import runs"
      parent={{ href: "/experiments/", label: "All experiments" }}
      lead="A sample of the values is checked against our objective before anything is stored."
    >
      <ForWriters>
        <Split>
          <ImportForm />
          <div>
            <PublishedRuns />
          </div>
        </Split>
      </ForWriters>
    </Page>
  );
}
