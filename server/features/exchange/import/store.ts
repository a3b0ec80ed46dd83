import type { Reading } from "../../../../shared/formats/reading.ts";
import type { Prisma, Queries } from "../../../platform/database/client.ts";
import type { PackedChunk, PackedDetail } from "../../runs/codec.ts";

export interface FinishedRun {
  readonly row: Prisma.RunCreateManyInput;
  readonly detail: PackedDetail | null;
  readonly chunks: readonly PackedChunk[];
  readonly log?: Omit<Prisma.RunLogCreateManyInput, "runId">;
}

export interface ImportReport {
  readonly experimentId: number;
  readonly addedRuns: number;
  readonly knownRuns: number;
  readonly unconfirmedRuns: number;
  readonly warnings: readonly string[];
  /** Only for a table. */
  readonly reading?: Reading;
}

export async function insertRuns(tx: Queries, runs: readonly FinishedRun[]): Promise<void> {
  const keyOf = (run: { variantId: number; instanceName: string; seed: number }): string =>
    `${run.variantId} ${run.seed} ${run.instanceName}`;
  const select = { id: true, variantId: true, instanceName: true, seed: true };
  const stored = await tx.run.createManyAndReturn({ data: runs.map(({ row }) => row), select });
  const ids = new Map(stored.map((run) => [keyOf(run), run.id]));
  const withIds = runs.map((run) => ({ ...run, runId: ids.get(keyOf(run.row)) as number }));
  await tx.runDetail.createMany({
    data: withIds.flatMap(({ runId, detail }) => (detail ? [{ runId, ...detail }] : [])),
  });
  await tx.runLog.createMany({ data: withIds.flatMap(({ runId, log }) => (log ? [{ runId, ...log }] : [])) });
  await tx.traceChunk.createMany({
    data: withIds.flatMap(({ runId, chunks }) => chunks.map((chunk) => ({ runId, ...chunk }))),
  });
}
