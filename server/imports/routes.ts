import { Router, type Request, type Response } from "express";
import { ArpError } from "../../shared/errors.ts";
import { ownerIdOf, requireRole } from "../access/actor.ts";
import type { Step } from "../downloads/transfers.ts";
import { toPublic } from "../graphql/errors.ts";
import { actorOf } from "../http/admit.ts";
import type { Lab } from "../lab.ts";
import { callImporter, checkFileSize, withSpooled } from "./importer.ts";

const NDJSON = "application/x-ndjson";
const PROGRESS_INTERVAL_MS = 200;

type Work = (path: string, options: { onProgress(step: Step): void; signal: AbortSignal }) => Promise<object>;

/** For files too large for a GraphQL request. The body is the file itself. */
export function fileRoutes(lab: Lab): Router {
  return Router()
    .post("/uploads", (request, response) =>
      receive(request, response, async (path, options) => {
        const settings = {
          path,
          skipBadRows: flag(request, "skipBadRows") ?? false,
          ownerId: ownerIdOf(actorOf(response)),
        };
        const { id, format, size, skippedCount, skipped } = await callImporter(
          lab,
          "upload",
          settings,
          options,
        );
        return { id: String(id), format, size, skippedCount, skipped };
      }),
    )
    .post("/imports", (request, response) =>
      receive(request, response, async (path, options) => {
        const [source, objective, instance, algorithm, seed] = [
          "source",
          "objective",
          "instance",
          "algorithm",
          "seed",
        ].map((name) => text(request, name));
        const settings = {
          source,
          objective,
          instance,
          algorithm,
          informed: flag(request, "informed"),
          seed: seed ? Number(seed) : null,
        };
        const report = await callImporter(lab, "runs", { actor: actorOf(response), path, settings }, options);
        return { ...report, experimentId: String(report.experimentId) };
      }),
    );
}

/** Answers with JSON or, to a client that accepts NDJSON, with lines of progress and then that JSON. */
async function receive(request: Request, response: Response, work: Work): Promise<void> {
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
  const left = new AbortController();
  response.on("close", () => left.abort());
  let sentAt = -Infinity;
  const onProgress = (step: Step): void => {
    if (!streaming || performance.now() - sentAt < PROGRESS_INTERVAL_MS) return;
    sentAt = performance.now();
    response.write(`${JSON.stringify(step)}\n`);
  };

  response.type(streaming ? NDJSON : "json");
  try {
    const result = await withSpooled(request.iterator({ destroyOnReturn: false }), (path) =>
      work(path, { onProgress, signal: left.signal }),
    );
    response.end(`${JSON.stringify(result)}\n`);
  } catch (error) {
    if (left.signal.aborted) return;
    if (!streaming) throw error;
    response.end(`${JSON.stringify({ errors: [toPublic(error)] })}\n`);
  }
}

function text(request: Request, name: string): string | undefined {
  const value = request.query[name];
  if (value === undefined || (typeof value === "string" && !value.includes("\0"))) return value;
  throw new ArpError("BAD_USER_INPUT", `Give ${name} once, as plain text.`, name);
}

function flag(request: Request, name: string): boolean | undefined {
  const value = text(request, name);
  if (value === undefined || value === "true" || value === "false")
    return value === undefined ? value : value === "true";
  throw new ArpError("BAD_USER_INPUT", `${name} is either true or false.`, name);
}
