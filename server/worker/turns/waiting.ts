import { setTimeout as sleep } from "node:timers/promises";
import { guessSeconds } from "../../features/experiments/time-left.ts";
import { waitingWork, type WaitingWork } from "../../features/queue/waiting-store.ts";
import type { Database } from "../../platform/database/client.ts";
import { log } from "../../platform/log.ts";
import type { Piece, Turns } from "./turns.ts";

/** After a reading it rests for this many times as long, so that a flood of experiments cannot keep it reading. */
const REST = 2;

export type WaitingPiece = Piece & Pick<WaitingWork, "kind" | "id">;

/** Returns a function that tells `turns` what waits, by a reading that starts after the call. Calls share readings. */
export function watchWaiting(db: Database, turns: Turns<WaitingPiece>): () => Promise<void> {
  let rested: Promise<unknown> = Promise.resolve();
  let next: Promise<void> | null = null;

  async function read(): Promise<void> {
    next = null;
    const startedAt = performance.now();
    const reading = waitingWork(db).then(
      (rows) =>
        turns.setWaiting(
          rows.map((row) => ({
            ...row,
            key: `${row.kind} ${row.id}`,
            turnSeconds: guessSeconds(row, row.size),
          })),
        ),
      (error: unknown) => log.warn({ error }, "the worker cannot read what waits"),
    );
    rested = reading.then(() => sleep(Math.min(1000, REST * (performance.now() - startedAt))));
    await reading;
  }
  return () => (next ??= rested.then(read));
}
