import { Command } from "commander";
import { ArpError } from "../../../shared/errors.ts";
import { withCleanup } from "../lifetime.ts";
import { workersOption } from "../options.ts";

export const workerCommand = new Command("worker")
  .summary("take runs from a shared database")
  .description("Take runs from the database of DATABASE_URL, on this machine or any other.")
  .addOption(workersOption(1))
  .action(async ({ workers }: { workers: number }): Promise<void> => {
    if (!process.env.DATABASE_URL) {
      throw new ArpError(
        "STARTUP_FAILED",
        "A worker needs DATABASE_URL. Set it to the Postgres that the server uses.",
      );
    }
    const { openStorage } = await import("../../database/open.ts");
    const { joinInstallation } = await import("../../worker/process.ts");
    const { startWorker } = await import("../../worker/worker.ts");
    await withCleanup(async (cleanup, interrupted) => {
      const storage = await openStorage("");
      cleanup.add(storage.close);
      const worker = await startWorker(storage, await joinInstallation(storage, cleanup), workers);
      cleanup.add(worker.stop);
      console.log(
        `The worker is running ${workers} ${workers === 1 ? "thread" : "threads"}. Ctrl-C stops it.`,
      );
      const reason = await Promise.race([interrupted, worker.retired]);
      if (reason) throw reason;
    });
  });
