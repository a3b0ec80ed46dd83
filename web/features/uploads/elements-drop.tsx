import type { ReactNode } from "react";
import { ELEMENT_MEANINGS } from "../../../shared/formats/elements/chosen-titles.ts";
import { DropZone } from "../../ui/drop-zone.tsx";
import { Checkbox } from "../../ui/field.tsx";
import { ErrorNotice } from "../../ui/states.tsx";
import { StepProgress } from "../../ui/status.tsx";
import { ReadingView } from "./reading.tsx";
import { useElementsFile, type ElementsFile } from "./use-elements-file.ts";

export function ElementsReading({ source }: { source: ElementsFile }): ReactNode {
  const { reading, choices, change } = source;
  return (
    reading && (
      <ReadingView
        {...{ reading, choices }}
        meanings={ELEMENT_MEANINGS}
        onChoose={(chosen) => change({ choices: chosen })}
      />
    )
  );
}

export function ElementsPicker({ source }: { source: ElementsFile }): ReactNode {
  const { file, skipBadRows, step, error, change } = source;
  return (
    <>
      <DropZone
        label="Drop a file here, or choose one"
        hint={file?.name ?? "Plain, .gz, .xz or .xlsx"}
        onFile={(chosen) => change({ file: chosen, choices: {} })}
      />
      {step && <StepProgress {...step} />}
      <ErrorNotice error={error} />
      <Checkbox
        label="Skip rows that cannot be read, and list them"
        value={skipBadRows}
        disabled={Boolean(step)}
        onChange={(skip) => change({ skipBadRows: skip })}
      />
    </>
  );
}

/** Uploads a file of orbital elements, and gives the upload's id, again after each correction. */
export function ElementsDrop({
  onUploaded,
}: {
  onUploaded: (id: string, fileName: string) => void;
}): ReactNode {
  const source = useElementsFile((id, fileName) => id && onUploaded(id, fileName));
  const { reading } = source;
  return (
    <>
      <ElementsPicker source={source} />
      {reading && reading.columns.length + reading.sheets.length > 0 && (
        <details open={Boolean(reading.refusal) || reading.warnings.length > 0}>
          <summary>What was understood</summary>
          <ElementsReading source={source} />
        </details>
      )}
    </>
  );
}
