// An experiment stores no status of its own: it follows from the runs, and so cannot disagree with them.
import { batched, manyBy } from "../../platform/database/batched.ts";
import { driverQuery, Prisma, type Database } from "../../platform/database/client.ts";
import type { Experiment, Status } from "../../platform/database/generated/client.ts";

const COUNTS = ["total", "queued", "running", "completed", "failed", "cancelled"] as const;

export type Counts = Record<(typeof COUNTS)[number], number>;

/** The runs of one variant on one instance. */
export interface GroupCounts extends Counts {
  readonly experimentId: number;
  readonly variantId: number;
  readonly instanceName: string;
  readonly size: number;
  /** How many whole runs' worth of work remains. */
  readonly remaining: number;
  readonly bestValue: number | null;
  /** Of the completed runs. */
  readonly meanValue: number | null;
  /** False if any of its imported values is not confirmed. */
  readonly confirmed: boolean;
  /** What a whole run takes, as far as is known. */
  readonly meanSeconds: number | null;
}

const load = batched<number, GroupCounts[]>(async (db, ids) => {
  const rows = await driverQuery<GroupCounts>(
    db,
    Prisma.sql`
    SELECT counts.*, i.size FROM (
      SELECT "experimentId", "variantId", "instanceName", count(*)::int AS total,
        count(*) FILTER (WHERE status = 'QUEUED')::int AS queued,
        count(*) FILTER (WHERE status = 'RUNNING')::int AS running,
        count(*) FILTER (WHERE status = 'COMPLETED')::int AS completed,
        count(*) FILTER (WHERE status = 'FAILED')::int AS failed,
        count(*) FILTER (WHERE status = 'CANCELLED')::int AS cancelled,
        coalesce(sum(1 - progress) FILTER (WHERE status IN ('QUEUED', 'RUNNING')), 0) AS remaining,
        min("bestValue") AS "bestValue", bool_and(confirmed) AS confirmed,
        avg("bestValue") FILTER (WHERE status = 'COMPLETED') AS "meanValue",
        coalesce(avg(seconds) FILTER (WHERE status = 'COMPLETED'),
          avg(seconds / progress) FILTER (WHERE status = 'RUNNING' AND progress > 0.5)) AS "meanSeconds"
      FROM "Run" WHERE "experimentId" = ANY(${ids}::int[]) GROUP BY 1, 2, 3
    ) counts JOIN "Instance" i ON i.name = "instanceName" ORDER BY i.size, i.name, "variantId"`,
  );
  return manyBy(rows, (row) => row.experimentId);
});

const loaded = new WeakMap<Experiment, Promise<GroupCounts[]>>();

/** Read once for each reading of the experiment, so that its status, counts and progress agree. */
export function groupCountsOf(db: Database, experiment: Experiment): Promise<GroupCounts[]> {
  const groups = loaded.get(experiment) ?? load(db, experiment.id);
  loaded.set(experiment, groups);
  return groups;
}

export function totalCounts(groups: readonly GroupCounts[]): Counts {
  return Object.fromEntries(
    COUNTS.map((key) => [key, groups.reduce((sum, group) => sum + group[key], 0)]),
  ) as Counts;
}

export function statusOf({ total, queued, running, failed, cancelled }: Counts): Status {
  if (queued === total) return "QUEUED";
  if (queued + running > 0) return "RUNNING";
  return cancelled > 0 ? "CANCELLED" : failed > 0 ? "FAILED" : "COMPLETED";
}

export function progressOf(groups: readonly GroupCounts[]): number {
  const remaining = groups.reduce((sum, group) => sum + group.remaining, 0);
  return groups.length === 0 ? 0 : 1 - remaining / totalCounts(groups).total;
}
