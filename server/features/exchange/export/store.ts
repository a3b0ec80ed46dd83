// Exports read a page at a time, so their memory does not grow with the experiment.
import { Prisma, type Database } from "../../../platform/database/client.ts";
import { unpackChunk, type Evaluation } from "../../runs/codec.ts";
import { selectRuns, type RunRow } from "../../runs/store.ts";

const RUNS_PER_PAGE = 200;
const CHUNKS_PER_PAGE = 32;

export async function* eachRun(db: Database, where: Prisma.Sql): AsyncGenerator<RunRow> {
  for (let after = 0; ;) {
    const runs = await selectRuns(
      db,
      Prisma.sql`SELECT * FROM "Run" WHERE ${where} AND id > ${after} ORDER BY id LIMIT ${RUNS_PER_PAGE}`,
    );
    yield* runs;
    if (runs.length < RUNS_PER_PAGE) return;
    after = runs[runs.length - 1].id;
  }
}

/** The run's evaluations as far as its row counted them, a chunk at a time. */
export async function* eachChunk(db: Database, run: RunRow): AsyncGenerator<Evaluation[]> {
  for (let after = 0; ;) {
    const chunks = await db.traceChunk.findMany({
      where: { runId: run.id, firstEvaluation: { gt: after, lte: run.evaluations } },
      orderBy: { firstEvaluation: "asc" },
      take: CHUNKS_PER_PAGE,
    });
    for (const chunk of chunks) yield unpackChunk(chunk, run.evaluations);
    if (chunks.length < CHUNKS_PER_PAGE) return;
    after = chunks[chunks.length - 1].firstEvaluation;
  }
}
