// For files too large for a GraphQL request. The body is the file itself.
import type { Request, Response } from "express";
import { ArpError } from "../../../shared/errors.ts";
import { parseColumnChoice, type ReadingChoices } from "../../../shared/formats/reading.ts";
import { requireRole } from "../actor.ts";
import { checkFileSize, withTemporaryFile } from "../files/temporary-file.ts";
import type { ProgressStep } from "../progress.ts";
import { toPublicError } from "../public-error.ts";
import { actorOf } from "./request-actor.ts";

const NDJSON = "application/x-ndjson";
const PROGRESS_INTERVAL_MS = 200;

type Work = (
  path: string,
  options: { onProgress(step: ProgressStep): void; signal: AbortSignal },
) => Promise<object>;

/** Answers with JSON or, to a client that accepts NDJSON, with lines of progress and then that JSON. */
export async function receiveFile(request: Request, response: Response, work: Work): Promise<void> {
  requireRole(actorOf(response), "MEMBER");
  checkFileSize(Number(request.headers["content-length"] ?? 0));
  if (request.is("multipart")) {
    throw new ArpError(
      "BAD_USER_INPUT",
      "Send the file as the body itself, as `curl --data-binary @FILE` does, and not as a form.",
      "file",
    );
  }
  const streaming = request.headers.accept?.includes(NDJSON) ?? false;
  const disconnected = new AbortController();
  response.on("close", () => disconnected.abort());
  let sentAt = -Infinity;
  const onProgress = (step: ProgressStep): void => {
    if (!streaming || performance.now() - sentAt < PROGRESS_INTERVAL_MS) return;
    sentAt = performance.now();
    response.write(`${JSON.stringify(step)}\n`);
  };

  response.type(streaming ? NDJSON : "json");
  try {
    const result = await withTemporaryFile(request.iterator({ destroyOnReturn: false }), (path) =>
      work(path, { onProgress, signal: disconnected.signal }),
    );
    response.end(`${JSON.stringify(result)}\n`);
  } catch (error) {
    if (disconnected.signal.aborted) return;
    if (!streaming) throw error;
    response.end(`${JSON.stringify({ errors: [toPublicError(error)] })}\n`);
  }
}

export function queryText(request: Request, name: string): string | undefined {
  const value = request.query[name];
  if (value === undefined || (typeof value === "string" && !value.includes("\0"))) return value;
  throw new ArpError("BAD_USER_INPUT", `Give ${name} once, as plain text.`, name);
}

export function queryFlag(request: Request, name: string): boolean | undefined {
  const value = queryText(request, name);
  if (value === undefined || value === "true" || value === "false")
    return value === undefined ? value : value === "true";
  throw new ArpError("BAD_USER_INPUT", `${name} is either true or false.`, name);
}

/** `sheet=NAME` and `column=MEANING=TITLE`, each as often as needed. */
export function queryChoices(request: Request): ReadingChoices {
  const all = (name: string): string[] => {
    const values = [request.query[name] ?? []].flat();
    if (values.every((value): value is string => typeof value === "string" && !value.includes("\0")))
      return values;
    throw new ArpError("BAD_USER_INPUT", `Give each ${name} as plain text.`, name);
  };
  return { sheets: all("sheet"), columns: all("column").map(parseColumnChoice) };
}
