import { hostname } from "node:os";
import { Command } from "commander";
import { ArpError } from "../../../../shared/errors.ts";
import { workersOption } from "../options.ts";
import { withCleanup, withDatabase } from "../shutdown.ts";

export const workerCommand = new Command("worker")
  .summary("execute queued runs from a shared database")
  .description("Execute queued runs from the database of DATABASE_URL, on this machine or any other.")
  .addOption(workersOption(1))
  .option("--check", "start nothing; succeed only if a worker on this host is alive, for a health check")
  .action(async ({ workers, check }: { workers: number; check?: boolean }): Promise<void> => {
    if (!process.env.DATABASE_URL) {
      throw new ArpError(
        "STARTUP_FAILED",
        "A worker needs DATABASE_URL. Set it to the Postgres that the server uses.",
      );
    }
    if (check) return checkAlive();
    const { openDatabase } = await import("../../../platform/database/open.ts");
    const { startRecovery } = await import("../../../worker/background.ts");
    const { startWorker } = await import("../../../worker/worker.ts");
    await withCleanup(async (cleanup, interrupted) => {
      const storage = await openDatabase("", "worker");
      cleanup.add(storage.close);
      await startRecovery(storage.db, cleanup);
      const worker = await startWorker(storage, workers);
      cleanup.add(worker.stop);
      console.log(
        `The worker is running ${workers} ${workers === 1 ? "thread" : "threads"}. Ctrl-C stops it.`,
      );
      const reason = await Promise.race([interrupted, worker.outdated]);
      if (reason) throw reason;
    });
  });

async function checkAlive(): Promise<void> {
  const { liveWorkers } = await import("../../../features/queue/worker-store.ts");
  await withDatabase("", async (db) => {
    if ((await liveWorkers(db)).some(({ host }) => host === hostname())) return;
    throw new ArpError("NOT_FOUND", "No worker on this host is alive. Start one with `arplab worker`.");
  });
}
