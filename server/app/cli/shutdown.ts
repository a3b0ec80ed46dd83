import type { Cleanup } from "../../platform/cleanup.ts";
import type { Database } from "../../platform/database/client.ts";
import { announceNewData } from "./data-dir.ts";

/** A start or a shutdown that hangs, as when the database has stopped answering, is cut short after this. */
const SHUTDOWN_TIMEOUT_MS = 15_000;
/** The shell's convention for an end by Ctrl-C. */
export const INTERRUPTED = 130;

/** Runs `work`, and stops whatever it started, whether it returns, throws, or gives way to `interrupted`. */
export async function withCleanup(
  work: (cleanup: Cleanup, interrupted: Promise<void>) => Promise<void>,
): Promise<void> {
  const cleanup = new (await import("../../platform/cleanup.ts")).Cleanup();
  // The listeners stay, because npm passes on a Ctrl-C that the terminal has already sent.
  const interrupted = new Promise<void>((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve());
  });
  const startDeadline = (): void =>
    void setTimeout(() => process.exit(process.exitCode || 1), SHUTDOWN_TIMEOUT_MS).unref();
  void interrupted.then(startDeadline);
  try {
    await work(cleanup, interrupted);
  } finally {
    startDeadline();
    await cleanup.run();
  }
}

/** Runs `work`, then closes. On Ctrl-C it exits without waiting for `work`, which rolls back any open transaction. */
export function untilInterrupted<Held extends { close(): Promise<void>; release(): Promise<void> }>(
  open: () => Promise<Held>,
  work: (held: Held) => Promise<void>,
): Promise<void> {
  return withCleanup(async (cleanup, interrupted) => {
    const held = await open();
    cleanup.add(held.close);
    if (await Promise.race([work(held), interrupted.then(() => true)])) {
      await held.release();
      process.exit(INTERRUPTED);
    }
  });
}

/** For a command that does one thing with the database. */
export async function withDatabase(dataDir: string, work: (db: Database) => Promise<void>): Promise<void> {
  announceNewData(dataDir);
  const { openDatabase } = await import("../../platform/database/open.ts");
  await untilInterrupted(
    () => openDatabase(dataDir),
    ({ db }) => work(db),
  );
}
