// Paging by key and not by offset, so that runs which finish or arrive meanwhile are neither skipped nor repeated.
import { batchedWith, manyBy, oneBy } from "../../platform/database/batched.ts";
import { driverQuery, Prisma, type Database } from "../../platform/database/client.ts";
import { isCount, pageSize, readCursor, toPage, type Page } from "../../platform/database/paging.ts";
import { runConditions } from "./filter.ts";
import type { RunFilter, RunsArgs, RunSortName } from "./list-types.ts";
import { selectRuns, type RunRow } from "./store.ts";

const COLUMNS = {
  ID: "id",
  INSTANCE: "instanceName",
  SEED: "seed",
  EVALUATIONS: "evaluations",
  BEST_VALUE: "bestValue",
  SECONDS: "seconds",
  FINISHED_AT: "finishedAt",
} as const satisfies Record<RunSortName, keyof RunRow>;

type Cursor = [sort: RunSortName, value: string | number | null, id: number];

function fitsColumn(sort: RunSortName, value: unknown): boolean {
  if (sort === "INSTANCE") return typeof value === "string" && !value.includes("\0");
  if (sort === "FINISHED_AT")
    return value === null || (typeof value === "string" && new Date(value).toJSON() === value);
  return sort === "BEST_VALUE" || sort === "SECONDS"
    ? value === null || typeof value === "number"
    : isCount(value);
}

/**
 * A query for one page of the runs in `scope`, and its order. Runs with no value come last in both directions. They
 * are fetched apart, so that one index for each column serves both.
 */
function pageQuery(args: RunsArgs, scope: Prisma.Sql): { page: Prisma.Sql; order: Prisma.Sql } {
  const sort = args.orderBy ?? "ID";
  const column = Prisma.raw(`r."${COLUMNS[sort]}"`);
  const [direction, beyond] = (args.descending ? ["DESC", "<"] : ["ASC", ">"]).map(Prisma.raw);
  const cursor = readCursor(
    args,
    (value): value is Cursor =>
      Array.isArray(value) && value[0] === sort && fitsColumn(sort, value[1]) && isCount(value[2]),
  );
  const [, value, id] = cursor ?? [];
  const limit = pageSize(args) + 1;
  const part = (where: Prisma.Sql): Prisma.Sql => Prisma.sql`(
    SELECT * FROM "Run" r WHERE ${scope} AND ${where}
    ORDER BY ${column} ${direction}, r.id ${direction} LIMIT ${limit})`;

  const after =
    sort === "ID"
      ? Prisma.sql`r.id ${beyond} ${id}`
      : Prisma.sql`(${column}, r.id) ${beyond} (${value}, ${id})`;
  const parts =
    value === null
      ? [part(Prisma.sql`${column} IS NULL AND r.id ${beyond} ${id}`)]
      : [part(cursor ? after : Prisma.sql`${column} IS NOT NULL`), part(Prisma.sql`${column} IS NULL`)];
  const order = Prisma.sql`${column} ${direction} NULLS LAST, r.id ${direction}`;
  return {
    order,
    page: Prisma.sql`SELECT * FROM (${Prisma.join(parts, " UNION ALL ")}) r ORDER BY ${order} LIMIT ${limit}`,
  };
}

function asPage(rows: RunRow[], args: RunsArgs, count: () => Promise<number>): Page<RunRow> {
  const sort = args.orderBy ?? "ID";
  return toPage(rows, pageSize(args), (last) => [sort, last[COLUMNS[sort]], last.id], count);
}

export async function listRuns(db: Database, args: RunsArgs): Promise<Page<RunRow>> {
  const wanted = await runConditions(db, args.filter);
  const { page, order } = pageQuery(args, wanted);
  return asPage(await selectRuns(db, page, order), args, async () => {
    const [{ count }] = await db.$queryRaw<
      { count: number }[]
    >`SELECT count(*)::int FROM "Run" r WHERE ${wanted}`;
    return count;
  });
}

const countByExperiment = batchedWith<number, RunFilter | null | undefined, number>(
  async (db, ids, filter) => {
    const rows = await driverQuery<{ id: number; count: number }>(
      db,
      Prisma.sql`
    SELECT r."experimentId" AS id, count(*)::int FROM "Run" r
    WHERE r."experimentId" = ANY(${ids}::int[]) AND ${await runConditions(db, filter)} GROUP BY 1`,
    );
    const byId = oneBy(rows, ({ id }) => id);
    return (id) => byId(id)?.count ?? 0;
  },
);

/** One query gives the page of every experiment asked for. */
export const listRunsOf = batchedWith<number, RunsArgs, Page<RunRow>>(async (db, ids, args) => {
  const scope = Prisma.sql`r."experimentId" = wanted AND ${await runConditions(db, args.filter)}`;
  const { page, order } = pageQuery(args, scope);
  const pages = Prisma.sql`SELECT page.* FROM unnest(${ids}::int[]) wanted, LATERAL (${page}) page`;
  const byExperiment = manyBy(await selectRuns(db, pages, order), (run) => run.experimentId);
  return (id) => asPage(byExperiment(id), args, () => countByExperiment(db, id, args.filter));
});
