import { ArpError, quote } from "../../../shared/errors.ts";
import { matchingNames, nearestChoice } from "../../platform/choices.ts";
import { batched, manyBy, oneBy } from "../../platform/database/batched.ts";
import { containsText, type Database, type Prisma } from "../../platform/database/client.ts";
import type { Experiment, Status, Variant } from "../../platform/database/generated/client.ts";
import { isCount, pageSize, readCursor, toPage, type Page } from "../../platform/database/paging.ts";
import { requireFound, toRowId } from "../../platform/validation.ts";
import { filterObjective } from "../runs/filter.ts";
import type { ExperimentsArgs } from "./input-types.ts";

export const experimentById = batched<number, Experiment | null>(async (db, ids) =>
  oneBy(await db.experiment.findMany({ where: { id: { in: ids } } }), ({ id }) => id),
);

export async function requireExperiment(
  db: Database,
  id: string | number,
  field = "id",
): Promise<Experiment> {
  return requireFound(await experimentById(db, toRowId(String(id))), "experiment", id, field);
}

export const variantById = batched<number, Variant | null>(async (db, ids) =>
  oneBy(await db.variant.findMany({ where: { id: { in: ids } } }), ({ id }) => id),
);

export const variantsOf = batched<number, Variant[]>(async (db, ids) =>
  manyBy(
    await db.variant.findMany({ where: { experimentId: { in: ids } }, orderBy: { id: "asc" } }),
    (row) => row.experimentId,
  ),
);

type Where = Prisma.ExperimentWhereInput;
const some = (...statuses: Status[]): Where => ({ runs: { some: { status: { in: statuses } } } });
const none = (...statuses: Status[]): Where => ({ runs: { none: { status: { in: statuses } } } });
const STARTED: Status[] = ["RUNNING", "COMPLETED", "FAILED", "CANCELLED"];

/** The rule of `statusOf`, as a query. */
const WITH_STATUS: Record<Status, Where[]> = {
  QUEUED: [none(...STARTED)],
  RUNNING: [some("QUEUED", "RUNNING"), some(...STARTED)],
  CANCELLED: [none("QUEUED", "RUNNING"), some("CANCELLED")],
  FAILED: [none("QUEUED", "RUNNING", "CANCELLED"), some("FAILED")],
  COMPLETED: [none("QUEUED", "RUNNING", "CANCELLED", "FAILED"), some("COMPLETED")],
};

async function filterOwners(db: Database, name: string): Promise<string[]> {
  const members = await db.member.findMany({ select: { name: true } });
  const names = members.map((member) => member.name);
  const found = matchingNames(name, names);
  if (found.length > 0) return found;
  throw new ArpError(
    "BAD_USER_INPUT",
    `There is no member ${quote(name)}.${nearestChoice(name, names)}`,
    "filter.owner",
  );
}

export async function listExperiments(db: Database, args: ExperimentsArgs): Promise<Page<Experiment>> {
  const { search, status, active, kind, objective, owner } = args.filter ?? {};
  const where: Where = {
    name: containsText(search),
    kind: kind ?? undefined,
    objective: objective == null ? undefined : filterObjective(objective),
    owner: owner == null ? undefined : { name: { in: await filterOwners(db, owner) } },
    AND: [
      ...(status ? WITH_STATUS[status] : []),
      ...(active == null ? [] : [(active ? some : none)("QUEUED", "RUNNING")]),
    ],
  };
  const size = pageSize(args);
  const after = readCursor(args, isCount) ?? undefined;
  const rows = await db.experiment.findMany({
    where: { ...where, id: args.oldestFirst ? { gt: after } : { lt: after } },
    orderBy: { id: args.oldestFirst ? "asc" : "desc" },
    take: size + 1,
  });
  return toPage(
    rows,
    size,
    ({ id }) => id,
    () => db.experiment.count({ where }),
  );
}
