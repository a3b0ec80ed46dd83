import { Cleanup } from "../cleanup.ts";
import type { Database } from "../database/client.ts";

/** A shutdown that hangs, as when the database has stopped answering, is cut short after this. */
const SHUTDOWN_TIMEOUT_MS = 15_000;
/** The shell's convention for an end by Ctrl-C. */
export const INTERRUPTED = 130;

/** Runs `work`, and stops whatever it started, whether it returns, throws, or gives way to `interrupted`. */
export async function withCleanup(
  work: (cleanup: Cleanup, interrupted: Promise<void>) => Promise<void>,
): Promise<void> {
  const cleanup = new Cleanup();
  // The listeners stay, because npm passes on a Ctrl-C that the terminal has already sent.
  const interrupted = new Promise<void>((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve());
  });
  try {
    await work(cleanup, interrupted);
  } finally {
    setTimeout(() => process.exit(process.exitCode || 1), SHUTDOWN_TIMEOUT_MS).unref();
    await cleanup.run();
  }
}

/** For a command that does one thing with the database. On Ctrl-C its transaction is rolled back. */
export async function withDatabase(dataDir: string, work: (db: Database) => Promise<void>): Promise<void> {
  const { openStorage } = await import("../database/open.ts");
  await withCleanup(async (cleanup, interrupted) => {
    const storage = await openStorage(dataDir);
    if (
      await Promise.race([
        work(storage.db).finally(() => cleanup.add(storage.close)),
        interrupted.then(() => true),
      ])
    ) {
      await storage.leave();
      process.exit(INTERRUPTED);
    }
  });
}
