import type { RequestHandler } from "express";
import { ArpError } from "../../../shared/errors.ts";
import { checkVersion } from "../../features/queue/worker-store.ts";
import type { Services } from "../../platform/services.ts";
import type { RunningWorker } from "../../worker/worker.ts";

/** It is "ok" only if requests, subscriptions and the server's own worker, if it has one, all work. */
export function healthCheck({ db, changes }: Services, worker: RunningWorker | null): RequestHandler {
  async function status(): Promise<string> {
    try {
      await checkVersion(db);
    } catch (error) {
      return error instanceof ArpError
        ? "a server of another version has taken over"
        : "the database is out of reach";
    }
    if (!changes.isListening()) return "the database's notifications do not arrive";
    return worker?.isHealthy() === false ? "the worker cannot fetch jobs" : "ok";
  }
  return async (_request, response) => {
    const found = await status();
    response.status(found === "ok" ? 200 : 503).json({ status: found });
  };
}
