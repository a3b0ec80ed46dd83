import { batchedWith, manyBy, oneBy } from "../../platform/database/batched.ts";
import { Prisma } from "../../platform/database/client.ts";
import { selectRuns, type RunRow } from "../runs/store.ts";

/** A tour counts once it is final and our own objective has given its value, even if its run was stopped. */
const ELIGIBLE = Prisma.sql`r.confirmed AND r."bestValue" IS NOT NULL AND r.status IN ('COMPLETED', 'CANCELLED')`;
const BEST_FIRST = Prisma.sql`r."bestValue", r.id`;

export const bestRun = batchedWith<string, string, RunRow | null>(async (db, names, objective) => {
  // With a plain equality Postgres may walk all runs by value, past every run of a smaller instance. This way only the
  // leaderboard's index gives the order.
  const runs = Prisma.sql`SELECT best.* FROM unnest(${names}::text[]) name, LATERAL (
    SELECT * FROM "Run" r WHERE r."instanceName" = ANY(ARRAY[name]) AND r.objective = ${objective} AND ${ELIGIBLE}
    ORDER BY r."instanceName", ${BEST_FIRST} LIMIT 1) best`;
  return oneBy(await selectRuns(db, runs, BEST_FIRST), (run) => run.instanceName);
});

/** The best run of each way to solve the instance, so that thirty repetitions take one place. */
export const leaders = batchedWith<string, { objective: string; first: number }, RunRow[]>(
  async (db, names, { objective, first }) => {
    const runs = Prisma.sql`SELECT top.* FROM unnest(${names}::text[]) name, LATERAL (
    SELECT * FROM (
      SELECT DISTINCT ON (v.label, v.budget, v.source) r.* FROM "Run" r JOIN "Variant" v ON v.id = r."variantId"
      WHERE r."instanceName" = name AND r.objective = ${objective} AND ${ELIGIBLE}
      ORDER BY v.label, v.budget, v.source, ${BEST_FIRST}) r
    ORDER BY ${BEST_FIRST} LIMIT ${first}) top`;
    return manyBy(await selectRuns(db, runs, BEST_FIRST), (run) => run.instanceName);
  },
);
