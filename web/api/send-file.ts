import { announceChange } from "./client.ts";
import { cutOffError, errorFromBody, errorFromResponse, networkError } from "./errors.ts";
import { serverResponds } from "./session.ts";

export interface UploadProgress {
  readonly step: string;
  /** From 0 to 1, if it is known. */
  readonly progress: number | null;
}

/** A list gives its parameter several times. An empty text gives none. */
export type FileParams = Record<string, string | readonly string[]>;

/** Posts a file as the body. It uses XMLHttpRequest, because `fetch` tells nothing of an upload's progress. */
export function sendFile<Result>(
  path: "/uploads" | "/imports",
  settings: FileParams,
  file: File,
  onStep: (step: UploadProgress) => void,
  signal?: AbortSignal,
): Promise<Result> {
  const given = Object.entries(settings)
    .flatMap(([name, values]) => [values].flat().map((value) => [name, value]))
    .filter(([, value]) => value !== "");
  const request = new XMLHttpRequest();
  const lastLine = (): string => request.responseText.split("\n").at(-2) ?? "{}";
  request.open("POST", `${path}?${new URLSearchParams(given)}`);
  request.setRequestHeader("accept", "application/x-ndjson");
  request.setRequestHeader("content-type", "application/octet-stream");
  request.upload.onprogress = ({ loaded, total }) =>
    onStep({ step: "Uploading the file", progress: loaded / total });
  request.onprogress = () => {
    const line = request.status === 200 ? (JSON.parse(lastLine()) as Partial<UploadProgress>) : {};
    if (line.step) onStep({ step: line.step, progress: line.progress ?? null });
  };
  return new Promise((resolve, reject) => {
    request.onabort = () => reject(networkError());
    request.onerror = async () => reject((await serverResponds()) ? cutOffError() : networkError());
    signal?.addEventListener("abort", () => request.abort());
    request.onload = () => {
      if (request.status !== 200) return reject(errorFromResponse(request.status, request.responseText));
      const result = JSON.parse(lastLine()) as object;
      const error = errorFromBody(result);
      if (error) return reject(error);
      announceChange();
      resolve(result as Result);
    };
    onStep({ step: "Uploading the file", progress: 0 });
    request.send(file);
  });
}
