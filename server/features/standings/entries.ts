// Who takes part in standings. An entry is a user's program or an import, or a built-in algorithm with its parameters,
// whose runs may be spread over experiments.
import { PUBLISHED_SOURCE, settingOf } from "../../../shared/paper/tables.ts";
import { groupBy } from "../../platform/database/batched.ts";
import { driverQuery, Prisma, type Database } from "../../platform/database/client.ts";
import type { LeftOut, StandingsTerms } from "./types.ts";

/** More cannot be read, and a test among so many has no power left. */
const MAX_ENTRIES = 50;
/** Keeps the answer quick where entries have many runs. */
const MAX_RANKED_RUNS = 50_000;

interface Candidate {
  readonly id: number;
  readonly algorithm: string;
  readonly informed: boolean;
  readonly archived: boolean;
  readonly mixed: boolean;
  /** Equal for the variants of one built-in algorithm with the same parameters. */
  readonly key: string;
  /** Published, or a built-in algorithm with its defaults. */
  readonly isLandmark: boolean;
}

/** The runs of one variant on one instance. */
interface Cell {
  readonly variantId: number;
  readonly instanceName: string;
  readonly runs: number;
  readonly mean: number;
  /** The revisions that made them. */
  readonly code: number;
}

interface Entry {
  readonly cells: readonly Cell[];
  readonly isLandmark: boolean;
}

async function candidatesFor(
  db: Database,
  { instances, budget, setting, objective }: StandingsTerms,
): Promise<Candidate[]> {
  const rows = await driverQuery<Candidate>(
    db,
    Prisma.sql`
    SELECT v.id, algorithm, informed, archived, mixed,
      CASE WHEN method = 'SEARCH' AND NOT copied THEN algorithm || parameters::text ELSE v.id::text END AS key,
      NOT copied AND (method = 'SEARCH' AND parameters = '{}' OR source IS NOT DISTINCT FROM ${PUBLISHED_SOURCE}) AS "isLandmark"
    FROM "Variant" v JOIN "Experiment" e ON e.id = v."experimentId"
    WHERE objective = ${objective} AND "instanceNames" && ${instances}::text[]
      AND (v.budget = ${budget} OR algorithm = 'gnn' AND deterministic) ORDER BY v.id`,
  );
  return rows.filter(({ algorithm, informed }) => settingOf(algorithm, informed) === setting);
}

/** Only those in which every run is complete, and one code made them all. */
function completeCells(
  db: Database,
  variantIds: readonly number[],
  instances: readonly string[],
): Promise<Cell[]> {
  const code = Prisma.sql`coalesce(revision, 0) * 1000 + coalesce("objectiveRevision", 0)`;
  return driverQuery(
    db,
    Prisma.sql`
    SELECT "variantId", "instanceName", count(*)::int AS runs, avg("bestValue") AS mean, min(${code}) AS code
    FROM "Run" WHERE "variantId" = ANY(${variantIds}::int[]) AND "instanceName" = ANY(${instances}::text[])
    GROUP BY 1, 2 HAVING bool_and(status = 'COMPLETED') AND min(${code}) = max(${code})`,
  );
}

/** On each instance, the cell with the most runs. Null unless every instance has one. */
function cover(cells: readonly Cell[], instances: number): Cell[] | null {
  const chosen = [...groupBy(cells, ({ instanceName }) => instanceName).values()].map((rivals) =>
    rivals.reduce((most, cell) =>
      (cell.runs - most.runs || most.variantId - cell.variantId) > 0 ? cell : most,
    ),
  );
  return chosen.length === instances ? chosen : null;
}

export async function entriesFor(
  db: Database,
  terms: StandingsTerms,
): Promise<{ cells: Cell[]; leftOut: LeftOut }> {
  const candidates = await candidatesFor(db, terms);
  const usable = candidates.filter(({ archived, mixed }) => !archived && !mixed).map(({ id }) => id);
  const cellsOf = groupBy(await completeCells(db, usable, terms.instances), ({ variantId }) => variantId);
  const leftOut = { archived: 0, incomplete: 0, beyondLimit: 0 };
  const entries: Entry[] = [];
  for (const variants of groupBy(candidates, ({ key }) => key).values()) {
    const byCode = groupBy(
      variants.flatMap(({ id }) => cellsOf.get(id) ?? []),
      ({ code }) => code,
    );
    const covers = [...byCode.values()]
      .map((cells) => cover(cells, terms.instances.length))
      .filter((cells) => cells !== null);
    entries.push(...covers.map((cells) => ({ cells, isLandmark: variants[0].isLandmark })));
    if (covers.length === 0)
      leftOut[variants.every(({ archived }) => archived) ? "archived" : "incomplete"]++;
  }
  const ranked = withinLimits(entries);
  return {
    cells: ranked.flatMap(({ cells }) => cells),
    leftOut: { ...leftOut, beyondLimit: entries.length - ranked.length },
  };
}

/** The landmarks stay, and then those with the lowest means. Logarithms give each instance the same weight. */
function withinLimits(entries: readonly Entry[]): Entry[] {
  const scored = entries.map((entry) => ({
    ...entry,
    score: entry.cells.reduce((sum, { mean }) => sum + Math.log(mean), 0),
  }));
  scored.sort((a, b) => Number(b.isLandmark) - Number(a.isLandmark) || a.score - b.score);
  let runs = 0;
  return scored.slice(0, MAX_ENTRIES).filter(({ cells }, place) => {
    runs += cells.reduce((sum, cell) => sum + cell.runs, 0);
    return place === 0 || runs <= MAX_RANKED_RUNS;
  });
}
