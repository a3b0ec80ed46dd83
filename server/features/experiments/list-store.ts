import { driverQuery, Prisma, type Database } from "../../platform/database/client.ts";
import type { Experiment } from "../../platform/database/generated/client.ts";
import {
  isCount,
  offsetPage,
  pageSize,
  readCursor,
  toPage,
  type Page,
} from "../../platform/database/paging.ts";
import { experimentConditions } from "./filter.ts";
import type { ExperimentOrderName, ExperimentsArgs, Tag } from "./list-types.ts";

const SORTED_BY: Record<Exclude<ExperimentOrderName, "ID">, Prisma.Sql> = {
  NAME: Prisma.sql`lower(e.name)`,
  OWNER: Prisma.sql`(SELECT lower(name) FROM "Member" WHERE id = e."ownerId")`,
  BUDGET: Prisma.sql`(SELECT max(budget) FROM "Variant" WHERE "experimentId" = e.id)`,
};

/** `rest` is the condition on `e`, and what follows it. */
export function selectExperiments(db: Database, rest: Prisma.Sql): Promise<Experiment[]> {
  return db.$queryRaw`SELECT e.* FROM "Experiment" e WHERE ${rest}`;
}

export async function listExperiments(db: Database, args: ExperimentsArgs): Promise<Page<Experiment>> {
  const where = await experimentConditions(db, args.filter);
  const count = async (): Promise<number> =>
    (
      await driverQuery<{ count: number }>(
        db,
        Prisma.sql`SELECT count(*)::int FROM "Experiment" e WHERE ${where}`,
      )
    )[0].count;
  const { orderBy } = args;
  const descending = orderBy ? args.descending : !args.oldestFirst;
  const direction = Prisma.raw(descending ? "DESC" : "ASC");
  if (orderBy && orderBy !== "ID") {
    const order = Prisma.sql`ORDER BY ${SORTED_BY[orderBy]} ${direction} NULLS LAST, e.id DESC`;
    const load = (skip: number, take: number): Promise<Experiment[]> =>
      selectExperiments(db, Prisma.sql`${where} ${order} OFFSET ${skip} LIMIT ${take}`);
    return offsetPage(args, load, count);
  }
  const size = pageSize(args);
  const after = readCursor(args, isCount);
  const beyond =
    after === null ? Prisma.empty : Prisma.sql`AND e.id ${Prisma.raw(descending ? "<" : ">")} ${after}`;
  const rows = await selectExperiments(
    db,
    Prisma.sql`${where} ${beyond} ORDER BY e.id ${direction} LIMIT ${size + 1}`,
  );
  return toPage(rows, size, ({ id }) => id, count);
}

export function tagsInUse(db: Database, first: number): Promise<Tag[]> {
  return driverQuery(
    db,
    Prisma.sql`SELECT min(tag) AS name, count(*)::int AS experiments FROM "Experiment", unnest(tags) tag
      GROUP BY lower(tag) ORDER BY experiments DESC, lower(tag) LIMIT ${first}`,
  );
}
