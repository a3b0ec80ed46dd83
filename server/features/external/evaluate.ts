import { ArpError, withField } from "../../../shared/errors.ts";
import { MAX_STDERR_CHARACTERS } from "../../../shared/limits.ts";
import { checkTour, type Solution, type Tour } from "../../../shared/problem/tour.ts";
import { addIfBetter } from "../../../shared/statistics/samples.ts";
import { requireOwner, type Actor } from "../../platform/actor.ts";
import { driverQuery, Prisma, type Database } from "../../platform/database/client.ts";
import type { Run } from "../../platform/database/generated/client.ts";
import { toBytes, toDoubles } from "../../platform/database/packing.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { builtModule } from "../../platform/paths.ts";
import type { TaskModule } from "../../platform/threads/task.ts";
import { checkCount, cleanName, requireFound, toRowId } from "../../platform/validation.ts";
import { cachedInstance } from "../instances/store.ts";
import { packDetail, unpackImprovements } from "../runs/codec.ts";
import { ANNOUNCE_RUN, saveSnapshot } from "../runs/snapshot-store.ts";
import { checkAttempt } from "./queue.ts";
import type { EvaluatedTours, RunLogInput } from "./types.ts";

const RUN_TASKS: TaskModule<typeof import("../runs/tasks.ts")> = { url: builtModule("features/runs/tasks") };
/** Tours times asteroids in one request: under a second of work. */
const MAX_LEGS_PER_REQUEST = 100_000;
const MAX_TOURS_PER_REQUEST = 10_000;
const MAX_REASON_CHARACTERS = 5000;
const GIT_COMMIT = /^[\da-f]{7,64}$/i;

interface OpenRun extends Run {
  readonly ownerId: number | null;
  readonly budget: number;
  readonly size: number;
  readonly instanceFingerprint: string;
  readonly improvements: Uint8Array | null;
  /** What an earlier request with the same id sent and got. */
  readonly sentTours: Uint8Array | null;
  readonly sentValues: Uint8Array | null;
}

interface RunRequest {
  readonly run: string;
  readonly attempt?: number | null;
}

export interface ToursRequest extends RunRequest {
  readonly requestId: string;
  readonly tours: readonly Tour[];
}

/** The value of each tour, and the first of the best in full. */
export interface Evaluations {
  readonly values: number[];
  readonly best: Solution;
}

export function maxToursPerRequest(size: number): number {
  return Math.min(MAX_TOURS_PER_REQUEST, Math.floor(MAX_LEGS_PER_REQUEST / size));
}

async function readRun(db: Database, actor: Actor, request: RunRequest, requestId = ""): Promise<OpenRun> {
  const { run: id, attempt } = request;
  const [row] = await driverQuery<OpenRun>(
    db,
    Prisma.sql`
    SELECT r.*, e."ownerId", e.budget, i.size, i.fingerprint AS "instanceFingerprint", d.improvements,
      c.tours AS "sentTours", c."values" AS "sentValues"
    FROM "Run" r JOIN "Experiment" e ON e.id = r."experimentId" JOIN "Instance" i ON i.name = r."instanceName"
    LEFT JOIN "RunDetail" d ON d."runId" = r.id LEFT JOIN "TraceChunk" c ON c."runId" = r.id AND c."requestId" = ${requestId}
    WHERE r.id = ${toRowId(id)} AND e.kind = 'EXTERNAL'`,
    "prepared",
  );
  const run = requireFound(row, "external run", id, "run");
  requireOwner(actor, run.ownerId, "run");
  checkAttempt(run, attempt);
  return run;
}

function checkOpen(run: OpenRun): void {
  if (run.status === "RUNNING") return;
  if (run.status === "QUEUED")
    throw new ArpError("CONFLICT", "This run is queued. Start it with openExternalRun.", "run");
  const why = run.error ?? (run.status === "COMPLETED" ? "It is complete." : "It was cancelled.");
  throw new ArpError("CONFLICT", `This run has ended. ${why} Open another, with another seed.`, "run");
}

/** Holds while nobody else has written to the run. */
function unchanged({ evaluations, attempt }: OpenRun): Prisma.Sql {
  return Prisma.sql`evaluations = ${evaluations} AND attempt = ${attempt}`;
}

function secondsSince(run: OpenRun): number {
  return Math.max(0, Date.now() - (run.startedAt?.getTime() ?? Date.now())) / 1000;
}

/**
 * All the tours are charged and recorded, or none. `known` spares a second evaluation of what this very process has
 * computed, and must never come from a client.
 */
export async function evaluateTours(
  context: Context,
  request: ToursRequest,
  known?: Evaluations,
): Promise<EvaluatedTours> {
  const { db, actor, computeThreads } = context;
  const requestId = cleanName("requestId", request.requestId);
  const { tours } = request;
  // No lock is held while computing. If another request gets in first, the write is refused and this one starts over.
  for (;;) {
    const run = await readRun(db, actor, request, requestId);
    checkCount("tours", tours, maxToursPerRequest(run.size));
    tours.forEach((tour, index) => withField(`tours.${index}`, () => checkTour(tour, run.size)));
    const packedTours = toBytes(Uint16Array.from(tours.flat()));
    if (run.sentTours && run.sentValues) {
      if (Buffer.compare(run.sentTours, packedTours) !== 0) {
        throw new ArpError(
          "CONFLICT",
          "This requestId was used for other tours. Give each request its own.",
          "requestId",
        );
      }
      return { values: Array.from(toDoubles(run.sentValues)), remaining: run.budget - run.evaluations };
    }
    checkOpen(run);
    const evaluations = run.evaluations + tours.length;
    if (evaluations > run.budget) {
      const message = `${tours.length} tours were sent, but the budget has only ${run.budget - run.evaluations} evaluations left. Send fewer.`;
      throw new ArpError("LIMIT_EXCEEDED", message, "tours");
    }

    const instance = await cachedInstance(db, run.instanceName, run.instanceFingerprint);
    const { values, best } =
      known ??
      (await computeThreads.run(RUN_TASKS, "evaluate", {
        instance,
        objective: run.objective,
        tours,
      }));
    const improvements = unpackImprovements(run.improvements);
    values.forEach((value, index) => addIfBetter(improvements, run.evaluations + index + 1, value));
    const improved = best.value < (run.bestValue ?? Infinity);
    const stored = await saveSnapshot(db, run.id, unchanged(run), {
      completed: evaluations === run.budget,
      progress: evaluations / run.budget,
      evaluations,
      bestValue: improved ? best.value : run.bestValue,
      seconds: secondsSince(run),
      detail: improved ? packDetail({ ...best, improvements }) : null,
      chunks: [
        {
          firstEvaluation: run.evaluations + 1,
          values: toBytes(Float64Array.from(values)),
          tours: packedTours,
        },
      ],
      requestId,
    });
    if (stored) return { values, remaining: run.budget - evaluations };
  }
}

/** Completes a run that stops short of its budget. Doing so twice is no error. */
export async function finishExternalRun(db: Database, actor: Actor, request: RunRequest): Promise<void> {
  for (;;) {
    const run = await readRun(db, actor, request);
    if (run.status === "COMPLETED") return;
    checkOpen(run);
    const { evaluations, bestValue } = run;
    if (evaluations === 0)
      throw new ArpError("BAD_USER_INPUT", "This run has no evaluation. Send a tour, or cancel it.", "run");
    const snapshot = {
      completed: true,
      progress: 1,
      evaluations,
      bestValue,
      seconds: secondsSince(run),
      detail: null,
      chunks: [],
    };
    await saveSnapshot(db, run.id, unchanged(run), snapshot);
  }
}

/** The run keeps its evaluations, and a comparison counts it as lost. Doing so twice is no error. */
export async function failExternalRun(
  db: Database,
  actor: Actor,
  request: RunRequest,
  reason: string,
): Promise<void> {
  for (;;) {
    const run = await readRun(db, actor, request);
    if (run.status === "FAILED") return;
    checkOpen(run);
    await db.$executeRaw`
      WITH run AS (
        UPDATE "Run" SET status = 'FAILED', "finishedAt" = now(), error = left(${reason}, ${MAX_REASON_CHARACTERS}::int)
        WHERE id = ${run.id} AND status = 'RUNNING' AND ${unchanged(run)} RETURNING id, "experimentId")
      SELECT ${ANNOUNCE_RUN} FROM run`;
  }
}

/** It replaces what was logged before, and may come at any time. */
export async function logExternalRun(
  db: Database,
  actor: Actor,
  request: RunRequest,
  input: RunLogInput,
): Promise<void> {
  const { id: runId, experimentId } = await readRun(db, actor, request);
  const { gitCommit = null, gitDirty = null } = input;
  if (gitCommit !== null && !GIT_COMMIT.test(gitCommit))
    throw new ArpError("BAD_USER_INPUT", "Give the commit as 7 to 64 hexadecimal digits.", "gitCommit");
  const stderr = [...(input.stderr ?? "").slice(-2 * MAX_STDERR_CHARACTERS)]
    .slice(-MAX_STDERR_CHARACTERS)
    .join("");
  await driverQuery(
    db,
    Prisma.sql`
    WITH log AS (
      INSERT INTO "RunLog" ("runId", stderr, "gitCommit", "gitDirty") VALUES (${runId}, ${stderr}, ${gitCommit}, ${gitDirty})
      ON CONFLICT ("runId") DO UPDATE SET stderr = excluded.stderr, "gitCommit" = excluded."gitCommit", "gitDirty" = excluded."gitDirty"
      RETURNING "runId" AS id, ${experimentId}::int AS "experimentId")
    SELECT ${ANNOUNCE_RUN} FROM log`,
    "prepared",
  );
}
