"use client";

import { useState, type ReactNode } from "react";
import { sendFile, type UploadProgress } from "../../api/send-file.ts";
import { useAction } from "../../api/use-action.ts";
import { ButtonLink } from "../../ui/button.tsx";
import { DropZone } from "../../ui/drop-zone.tsx";
import { Checkbox } from "../../ui/field.tsx";
import { Card, Page, Split } from "../../ui/layout.tsx";
import { ErrorNotice } from "../../ui/states.tsx";
import { Facts, StepProgress } from "../../ui/status.tsx";
import { useUrl } from "../../ui/url.tsx";
import { RequireWriteAccess } from "../access/viewer.tsx";
import { Upload } from "./upload.tsx";

const FORMATS = [
  ["A table", "CSV or .xlsx with a name, epoch, a, e, i, node, perihelion and mean anomaly"],
  ["JPL", "Small-Body Database answers as CSV or JSON, the ELEMENTS tables, and Horizons elements"],
  ["MPC", "MPCORB.DAT and the comet list, or their JSON"],
  ["Others", "OEF from ESA, NEODyS or AstDyS; Lowell's astorb.dat; NASA's NeoWs; Sorcha"],
  ["GTOC", "The asteroid lists of GTOC 4, 5, 11 and 12"],
] as const;

function FilePicker(): ReactNode {
  const { setParams } = useUrl();
  const [file, setFile] = useState<File>();
  const [skipBadRows, setSkipBadRows] = useState(false);
  const [step, setStep] = useState<UploadProgress>();
  const action = useAction();
  const send = (chosen: File, skip: boolean): void =>
    action.run(async () => {
      setFile(chosen);
      const { id } = await sendFile<{ id: string }>(
        "/uploads",
        { skipBadRows: String(skip) },
        chosen,
        setStep,
      );
      setParams({ upload: id });
    });
  const chooseSkipping = (skip: boolean): void => {
    setSkipBadRows(skip);
    if (file && skip) send(file, skip);
  };
  return (
    <Split>
      <Card title="Orbital elements" hint="You see a preview before anything is added.">
        <DropZone
          label="Drop a file here, or choose one"
          hint={file?.name ?? "Plain, .gz, .xz or .xlsx"}
          onFile={(chosen) => send(chosen, skipBadRows)}
        />
        {action.busy && step && <StepProgress {...step} />}
        <ErrorNotice error={action.error} />
        <Checkbox
          label="Skip rows that cannot be read, and list them"
          value={skipBadRows}
          disabled={action.busy}
          onChange={chooseSkipping}
        />
      </Card>
      <Card title="Supported formats" hint="The format is detected automatically.">
        <Facts facts={FORMATS} />
      </Card>
    </Split>
  );
}

export function AddAsteroidsPage(): ReactNode {
  const id = useUrl().params.get("upload");
  return (
    <Page
      title="Add asteroids"
      parent={{ href: "/instances/", label: "All instances" }}
      lead="Pick asteroids for an instance, or save a whole file as a catalogue to draw from."
      actions={id && <ButtonLink href="/instances/new/">Use another file</ButtonLink>}
    >
      <RequireWriteAccess>{id ? <Upload key={id} id={id} /> : <FilePicker />}</RequireWriteAccess>
    </Page>
  );
}
