import { pipeline } from "node:stream/promises";
import { Router, type Response } from "express";
import { OMISSION_HEADER } from "../../../../shared/formats/exports.ts";
import { log } from "../../../platform/log.ts";
import type { Services } from "../../../platform/services.ts";
import { exportAt } from "./addresses.ts";
import type { Export } from "./files.ts";

export function exportRoutes({ db, comparisonThreads }: Services): Router {
  return Router().get("/*steps", async ({ params, url }, response) => {
    const query = new URL(url, "http://localhost").searchParams;
    await send(response, await exportAt(db, comparisonThreads, params.steps.filter(Boolean), query));
  });
}

async function send(response: Response, { fileName, content, omission }: Export): Promise<void> {
  response.attachment(fileName).set("Cache-Control", "no-store");
  if (omission) response.set(OMISSION_HEADER, omission);
  // A failure midway breaks the connection, so that half a file cannot pass for a whole one.
  await pipeline(content, response).catch((error: unknown) =>
    log.info({ error, fileName }, "an export was cut short"),
  );
}
