// A filter that cannot match would give an empty list, which reads as "there are none". So names are taken in any
// letter case, and one that names nothing is refused.
import { ALGORITHMS } from "../../../shared/algorithms/registry.ts";
import { ArpError, quote } from "../../../shared/errors.ts";
import { BEAM, FREE_TIMING } from "../../../shared/planner/info.ts";
import { DEMO_CATALOG_NAME } from "../../../shared/problem/demo-catalog.ts";
import { PAPER_INSTANCES, parseDraw } from "../../../shared/problem/generator.ts";
import { OBJECTIVES } from "../../../shared/problem/objective.ts";
import { matchingNames, nearestChoice, requireChoice } from "../../platform/choices.ts";
import { Prisma, type Database } from "../../platform/database/client.ts";
import { toRowId } from "../../platform/validation.ts";
import type { RunFilter } from "./list-types.ts";

const MAX_SUGGESTED_INSTANCES = 2000;

export function filterObjective(name: string, field = "filter.objective"): string {
  return requireChoice("objective", name, [...OBJECTIVES, FREE_TIMING], field)[0];
}

/** The ids of the built-in algorithms, and whatever stored runs call themselves. */
export async function knownAlgorithms(db: Database): Promise<string[]> {
  const stored = await db.variant.groupBy({ by: ["algorithm"], orderBy: { algorithm: "asc" } });
  return [...new Set([...[...ALGORITHMS, BEAM].map(({ id }) => id), ...stored.map((row) => row.algorithm)])];
}

/** A draw that nobody has run yet is a fair thing to ask for. */
export async function filterInstances(
  db: Database,
  name: string,
  field = "filter.instance",
): Promise<string[]> {
  const stored = await db.$queryRaw<{ name: string }[]>`
    SELECT name FROM "Instance" WHERE name = ${name} OR lower(name) = lower(${name.trim()})`;
  if (stored.length > 0)
    return matchingNames(
      name,
      stored.map((row) => row.name),
    );
  const catalogs = (await db.catalog.findMany({ select: { name: true } })).flatMap((row) => row.name ?? []);
  const isDraw = (text: string): boolean => {
    const draw = parseDraw(text.trim());
    return (
      draw !== null &&
      (draw.catalog === null || matchingNames(draw.catalog, [DEMO_CATALOG_NAME, ...catalogs]).length > 0)
    );
  };
  if (isDraw(name)) return [];
  const others = await db.instance.findMany({ select: { name: true }, take: MAX_SUGGESTED_INSTANCES });
  const mended = [name.replace(/(?<=\d)\W(?=\d+$)/, "_")].filter(isDraw);
  const choices = mended.length > 0 ? mended : [...others.map((row) => row.name), ...PAPER_INSTANCES];
  const message = `There is no instance ${quote(name)}.${nearestChoice(name, choices)}`;
  throw new ArpError("UNKNOWN_INSTANCE", message, field);
}

function filterId(kind: string, id: string): number {
  if (/^\d+$/.test(id)) return toRowId(id);
  throw new ArpError(
    "BAD_USER_INPUT",
    `Give the ${kind}'s id, which is a number, and not ${quote(id)}.`,
    `filter.${kind}`,
  );
}

/** The filter as a condition on runs that are called `r`. */
export async function runConditions(db: Database, filter: RunFilter | null | undefined): Promise<Prisma.Sql> {
  const { experiment, variant, instance, algorithm, status, objective, imported } = filter ?? {};
  const variantIs = (test: Prisma.Sql): Prisma.Sql =>
    Prisma.sql`r."variantId" IN (SELECT id FROM "Variant" WHERE ${test})`;
  // Postgres keeps an index's order only for a plain equality.
  const among = (names: string[]): Prisma.Sql =>
    names.length === 1 ? Prisma.sql`= ${names[0]}` : Prisma.sql`= ANY(${names}::text[])`;
  const algorithms =
    algorithm != null &&
    requireChoice("algorithm", algorithm, await knownAlgorithms(db), "filter.algorithm", "UNKNOWN_ALGORITHM");
  const parts = [
    experiment != null && Prisma.sql`r."experimentId" = ${filterId("experiment", experiment)}`,
    variant != null && Prisma.sql`r."variantId" = ${filterId("variant", variant)}`,
    instance != null && Prisma.sql`r."instanceName" ${among(await filterInstances(db, instance))}`,
    objective != null && Prisma.sql`r.objective = ${filterObjective(objective)}`,
    status != null && Prisma.sql`r.status = ${status}::"Status"`,
    algorithms && variantIs(Prisma.sql`algorithm ${among(algorithms)}`),
    imported != null && variantIs(Prisma.sql`(source IS NOT NULL) = ${imported}`),
  ];
  return Prisma.join([Prisma.sql`true`, ...parts.filter((part) => part !== false)], " AND ");
}
