import { pipeline } from "node:stream/promises";
import { Router, type Response } from "express";
import { log } from "../../../platform/log.ts";
import type { Services } from "../../../platform/services.ts";
import { exportExperiment, exportRun, type Export } from "./files.ts";

export function exportRoutes({ db, comparisonThreads }: Services): Router {
  return Router()
    .get("/experiments/:id/:file", async ({ params }, response) =>
      send(response, await exportExperiment(db, params.id, params.file, comparisonThreads)),
    )
    .get("/runs/:id/:file", async ({ params }, response) =>
      send(response, await exportRun(db, params.id, params.file)),
    );
}

async function send(response: Response, { fileName, content }: Export): Promise<void> {
  response.attachment(fileName).set("Cache-Control", "no-store");
  // A failure midway breaks the connection, so that half a file cannot pass for a whole one.
  await pipeline(content, response).catch((error: unknown) =>
    log.info({ error, fileName }, "an export was cut short"),
  );
}
