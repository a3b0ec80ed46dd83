import { ALGORITHMS } from "../../../shared/algorithms/registry.ts";
import { formatCount } from "../../../shared/limits.ts";
import { withSettings } from "../../../shared/program-parameters.ts";
import { groupBy } from "../../platform/database/batched.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Variant } from "../../platform/database/generated/client.ts";
import type { ThreadPool } from "../../platform/threads/pool.ts";
import { compareWithin, type Comparison } from "../comparison/comparison.ts";
import { listed } from "../comparison/wording.ts";
import { defaultLabel } from "../experiments/draft.ts";
import { entriesFor } from "./entries.ts";
import { chooseTerms } from "./terms.ts";
import type { LeftOut, StandingsInput } from "./types.ts";

export interface Standings extends Comparison {
  readonly leftOut: LeftOut;
}

export async function loadStandings(
  db: Database,
  input: StandingsInput,
  threads: ThreadPool,
): Promise<Standings> {
  const terms = await chooseTerms(db, input);
  const { instances, budget, setting, objective } = terms;
  const { cells, leftOut } = await entriesFor(db, terms);
  const cellsOf = groupBy(cells, ({ variantId }) => variantId);
  const rows = await db.variant.findMany({
    where: { id: { in: [...cellsOf.keys()] } },
    include: { experiment: true },
    orderBy: { id: "asc" },
  });
  // Defaults first, so that FAT-RLS as the paper has it is the baseline of the tests.
  const isTuned = ({ parameters }: Variant): number => Number(Object.keys(parameters as object).length > 0);
  rows.sort((a, b) => isTuned(a) - isTuned(b));
  const variants = rows.map(({ experiment, ...variant }) => ({
    ...variant,
    label: experiment.copied ? variant.label : neutralLabel(variant),
    only: { seeds: [], instances: cellsOf.get(variant.id)?.map(({ instanceName }) => instanceName) ?? [] },
  }));
  const field = `standings(input: { instances: ${JSON.stringify(instances)}, budget: ${budget}, setting: ${setting}, objective: "${objective}" })`;
  const scope = {
    ...{ objective, variants, availableInstances: instances, missingBaselines: [] },
    holders: rows.map(({ experiment }) => experiment),
    origin: { caveats: caveatsOf(leftOut), field },
  };
  const evaluations = variants.some((variant) => variant.budget === budget) ? budget : null;
  return {
    ...(await compareWithin(db, scope, { experiments: [], setting, evaluations }, { threads })),
    leftOut,
  };
}

/** What one experiment's owner calls a built-in algorithm is no concern of the whole team's. */
function neutralLabel({ method, algorithm, informed, parameters, label }: Variant): string {
  const builtIn = method === "SEARCH" && ALGORITHMS.find(({ id }) => id === algorithm);
  return builtIn
    ? withSettings(defaultLabel(builtIn.name, informed), Object.entries(parameters as object))
    : label;
}

function caveatsOf({ archived, incomplete, beyondLimit }: LeftOut): string[] {
  const entries = (count: number, kind: string): string =>
    `${formatCount(count)} ${kind} ${count === 1 ? "entry" : "entries"}`;
  const parts = [
    archived > 0 && entries(archived, "archived"),
    incomplete > 0 &&
      `${entries(incomplete, "incomplete")} (an instance is missing, or runs failed or are unfinished)`,
    beyondLimit > 0 && `${entries(beyondLimit, "more")} with higher means, which are too many to rank`,
  ].filter((part) => part !== false);
  return parts.length > 0 ? [`Left out: ${listed(parts)}.`] : [];
}
