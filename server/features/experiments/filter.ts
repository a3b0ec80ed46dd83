import { ArpError } from "../../../shared/errors.ts";
import { parseValue } from "../../../shared/program-parameters.ts";
import { requireChoice } from "../../platform/choices.ts";
import { Prisma, type Database } from "../../platform/database/client.ts";
import type { Status } from "../../platform/database/generated/client.ts";
import { toRowId } from "../../platform/validation.ts";
import { filterObjective } from "../runs/filter.ts";
import type { ExperimentFilter } from "./list-types.ts";

const MAX_SEARCH_WORDS = 50;

const some = (...statuses: Status[]): Prisma.Sql =>
  Prisma.sql`EXISTS (SELECT FROM "Run" WHERE "experimentId" = e.id AND status = ANY(${statuses}::"Status"[]))`;
const none = (...statuses: Status[]): Prisma.Sql => Prisma.sql`NOT ${some(...statuses)}`;
const STARTED: Status[] = ["RUNNING", "COMPLETED", "FAILED", "CANCELLED"];

/** The rule of `statusOf`, as a query. */
const WITH_STATUS: Record<Status, Prisma.Sql[]> = {
  QUEUED: [none(...STARTED)],
  RUNNING: [some("QUEUED", "RUNNING"), some(...STARTED)],
  CANCELLED: [none("QUEUED", "RUNNING"), some("CANCELLED")],
  FAILED: [none("QUEUED", "RUNNING", "CANCELLED"), some("FAILED")],
  COMPLETED: [none("QUEUED", "RUNNING", "CANCELLED", "FAILED"), some("COMPLETED")],
};

const contains = (text: Prisma.Sql, part: string): Prisma.Sql =>
  Prisma.sql`strpos(lower(${text}), lower(${part})) > 0`;
const hasVariant = (test: Prisma.Sql): Prisma.Sql =>
  Prisma.sql`e.id IN (SELECT "experimentId" FROM "Variant" WHERE ${test})`;

function hasWord(word: string): Prisma.Sql {
  const own = Prisma.sql`concat_ws(' ', e.name, e.notes, array_to_string(e.tags, ' '))`;
  const variant = Prisma.sql`concat_ws(' ', label, algorithm, parameters::text)`;
  const [, name, value] = /^(\w+)=(.+)$/.exec(word) ?? [];
  if (!name) {
    const id = word.startsWith("#") ? toRowId(word.slice(1)) : 0;
    return Prisma.sql`(e.id = ${id} OR ${contains(own, word)} OR ${hasVariant(contains(variant, word))})`;
  }
  // temp=5 is not temp=50. The parameters are asked too, since a label may have been changed or spell 5.0 as 5.
  const setting = JSON.stringify({ [name]: parseValue(value) });
  const pattern = `(?<!\\w)${name}[= ]${value.replace(/[^\w\u0080-\uffff]/g, "\\$&")}(?!\\w|\\.\\d)`;
  const isSet = Prisma.sql`lower(parameters::text)::jsonb @> lower(${setting})::jsonb OR label ~* ${pattern}`;
  return Prisma.sql`(${contains(Prisma.sql`e.name`, word)} OR ${own} ~* ${pattern} OR ${hasVariant(isSet)})`;
}

async function ownedBy(db: Database, name: string): Promise<Prisma.Sql> {
  const members = await db.member.findMany({ select: { name: true } });
  const names = requireChoice(
    "member",
    name,
    members.map((member) => member.name),
    "filter.owner",
  );
  return Prisma.sql`e."ownerId" IN (SELECT id FROM "Member" WHERE name = ANY(${names}::text[]))`;
}

/** The filter as a condition on experiments that are called `e`. */
export async function experimentConditions(
  db: Database,
  filter: ExperimentFilter | null | undefined,
): Promise<Prisma.Sql> {
  const { search, name, tag, archived, status, active, kind, objective, owner } = filter ?? {};
  const words = [...new Set(search?.match(/\S+/g))];
  if (words.length > MAX_SEARCH_WORDS)
    throw new ArpError("LIMIT_EXCEEDED", `Search for at most ${MAX_SEARCH_WORDS} words.`, "filter.search");
  const parts = [
    ...words.map(hasWord),
    name != null && contains(Prisma.sql`e.name`, name),
    tag != null &&
      Prisma.sql`EXISTS (SELECT FROM unnest(e.tags) tag WHERE lower(tag) = lower(${tag.trim()}))`,
    archived != null && Prisma.sql`e.archived = ${archived}`,
    kind != null && Prisma.sql`e.kind = ${kind}::"ExperimentKind"`,
    objective != null && Prisma.sql`e.objective = ${filterObjective(objective)}`,
    owner != null && (await ownedBy(db, owner)),
    ...(status ? WITH_STATUS[status] : []),
    active != null && (active ? some : none)("QUEUED", "RUNNING"),
  ];
  return Prisma.join([Prisma.sql`true`, ...parts.filter((part) => part !== false)], " AND ");
}
