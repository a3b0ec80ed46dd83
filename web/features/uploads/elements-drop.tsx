import { useState, type ReactNode } from "react";
import { sendFile, type UploadProgress } from "../../api/send-file.ts";
import { useAction } from "../../api/use-action.ts";
import { DropZone } from "../../ui/drop-zone.tsx";
import { Checkbox } from "../../ui/field.tsx";
import { ErrorNotice } from "../../ui/states.tsx";
import { StepProgress } from "../../ui/status.tsx";

/** Uploads a file of orbital elements, and gives the upload's id. */
export function ElementsDrop({ onUploaded }: { onUploaded: (id: string) => void }): ReactNode {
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
      onUploaded(id);
    });
  const chooseSkipping = (skip: boolean): void => {
    setSkipBadRows(skip);
    if (file && skip) send(file, skip);
  };
  return (
    <>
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
    </>
  );
}
