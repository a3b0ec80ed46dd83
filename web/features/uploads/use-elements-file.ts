import { useState } from "react";
import type { Reading, ReadingChoices } from "../../../shared/formats/reading.ts";
import { isRetryable, toApiError, type ApiError } from "../../api/errors.ts";
import { sendFile, type UploadProgress } from "../../api/send-file.ts";
import { useAction } from "../../api/use-action.ts";
import { choiceParams } from "./reading.tsx";

interface Request {
  readonly file?: File;
  readonly skipBadRows: boolean;
  readonly choices: ReadingChoices;
}

export interface ElementsFile extends Request {
  /** Null if the file was refused. */
  readonly upload: string | null;
  readonly reading: Reading | undefined;
  /** Only while the file is on its way. */
  readonly step: UploadProgress | undefined;
  readonly error: ApiError | undefined;
  /** Sends the file again, as the changes have it. */
  readonly change: (changes: Partial<Request>) => void;
}

/** A file of orbital elements, kept so that it can be read again in another way. `onResult` gets null for a refusal. */
export function useElementsFile(onResult: (upload: string | null, fileName: string) => void): ElementsFile {
  const [request, setRequest] = useState<Request>({ skipBadRows: false, choices: {} });
  const [result, setResult] = useState<{ id?: string; reading: Reading }>();
  const [step, setStep] = useState<UploadProgress>();
  const action = useAction();
  const change = (changes: Partial<Request>): void =>
    action.run(async () => {
      const next = { ...request, ...changes };
      setRequest(next);
      if (!next.file) return;
      const params = { skipBadRows: String(next.skipBadRows), ...choiceParams(next.choices) };
      try {
        const uploaded = await sendFile<{ id: string; reading: Reading }>(
          "/uploads",
          params,
          next.file,
          setStep,
        );
        setResult(uploaded);
        onResult(uploaded.id, next.file.name);
      } catch (error) {
        setResult(undefined);
        onResult(null, next.file.name);
        // A refusal says what is wrong. The preview gives the sheets and columns with which to put it right.
        if (!isRetryable(toApiError(error)))
          await sendFile<{ reading: Reading }>(
            "/uploads",
            { ...params, dryRun: "true" },
            next.file,
            setStep,
          ).then(setResult, () => {});
        throw error;
      }
    });
  return {
    ...request,
    upload: result?.id ?? null,
    reading: result?.reading,
    step: action.busy ? step : undefined,
    error: action.error,
    change,
  };
}
