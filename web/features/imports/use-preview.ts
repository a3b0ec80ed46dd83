import { useEffect, useState } from "react";
import type { Reading } from "../../../shared/formats/reading.ts";
import { toApiError } from "../../api/errors.ts";
import { sendFile, type FileParams } from "../../api/send-file.ts";

/** A pause in typing, after which the file is sent again. */
const PAUSE_MS = 400;

/** What the server understands of a file of runs. While `isStale`, it is about earlier settings. */
export function usePreview(
  file: File | undefined,
  params: FileParams,
): { reading?: Reading; isStale: boolean } {
  const key = JSON.stringify(params);
  const [last, setLast] = useState<{ file: File; key: string; reading: Reading }>();
  useEffect(() => {
    if (!file) return;
    const outdated = new AbortController();
    const show = (reading: Reading): void =>
      void (outdated.signal.aborted || setLast({ file, key, reading }));
    const timer = setTimeout(() => {
      const settings = { ...(JSON.parse(key) as FileParams), dryRun: "true" };
      sendFile<{ reading: Reading }>("/imports", settings, file, () => {}, outdated.signal).then(
        ({ reading }) => show(reading),
        (error: unknown) =>
          show({ sheets: [], columns: [], warnings: [], refusal: toApiError(error).message }),
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      outdated.abort();
    };
  }, [file, key]);
  const reading = last?.file === file ? last?.reading : undefined;
  return { reading, isStale: !reading || last?.key !== key };
}
