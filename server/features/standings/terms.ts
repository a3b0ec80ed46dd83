import { checkBudget } from "../../../shared/algorithms/runner.ts";
import { PAPER_BUDGET, PAPER_OBJECTIVE } from "../../../shared/paper/tables.ts";
import { PAPER_INSTANCES } from "../../../shared/problem/generator.ts";
import { OBJECTIVES } from "../../../shared/problem/objective.ts";
import { requireChoice } from "../../platform/choices.ts";
import { driverQuery, Prisma, type Database } from "../../platform/database/client.ts";
import { checkCount } from "../../platform/validation.ts";
import { MAX_INSTANCES } from "../experiments/draft.ts";
import { filterInstances } from "../runs/filter.ts";
import type { StandingsInput, StandingsTerms } from "./types.ts";

const MAX_TERMS = 100;

const BENCHMARK: StandingsTerms = {
  instances: PAPER_INSTANCES,
  budget: PAPER_BUDGET,
  setting: "UNINFORMED",
  objective: PAPER_OBJECTIVE,
};

/** The paper's benchmark first, and then those that most experiments share. GNN has no budget, so it sets no terms. */
export function termsInUse(db: Database): Promise<StandingsTerms[]> {
  return driverQuery(
    db,
    Prisma.sql`
    WITH used AS (
      SELECT "instanceNames", v.budget, informed, objective, count(DISTINCT e.id) AS experiments, max(e.id) AS newest
      FROM "Experiment" e JOIN "Variant" v ON v."experimentId" = e.id
      WHERE NOT archived AND v.budget IS NOT NULL AND algorithm <> 'gnn' AND cardinality("instanceNames") > 0
      GROUP BY 1, 2, 3, 4),
    sets AS (
      SELECT *, "instanceNames" @> ${PAPER_INSTANCES}::text[] AS "hasPaper",
        ARRAY(SELECT name FROM unnest("instanceNames") name ORDER BY length(name), name) AS sorted FROM used),
    terms AS (
      SELECT sorted AS instances, * FROM sets
      UNION ALL SELECT ${PAPER_INSTANCES}::text[], * FROM sets WHERE "hasPaper" AND sorted <> ${PAPER_INSTANCES}::text[])
    SELECT instances, budget, objective, CASE WHEN informed THEN 'INFORMED' ELSE 'UNINFORMED' END AS setting
    FROM terms GROUP BY instances, budget, informed, objective
    ORDER BY instances = ${PAPER_INSTANCES}::text[] AND budget = ${PAPER_BUDGET} AND objective = ${PAPER_OBJECTIVE} DESC,
      CASE WHEN instances = ${PAPER_INSTANCES}::text[] AND budget = ${PAPER_BUDGET} THEN informed ELSE false END,
      sum(experiments) DESC, max(newest) DESC, informed
    LIMIT ${MAX_TERMS}`,
  );
}

export async function chooseTerms(db: Database, input: StandingsInput): Promise<StandingsTerms> {
  const { budget, setting } = input;
  const objective =
    input.objective == null ? null : requireChoice("objective", input.objective, OBJECTIVES, "objective")[0];
  if (budget != null) checkBudget(budget, 1);
  const instances = input.instances && (await storedNames(db, input.instances));
  if (instances && budget != null && setting && objective) return { instances, budget, setting, objective };
  const fits = (terms: StandingsTerms): boolean =>
    (instances ?? []).every((name) => terms.instances.includes(name)) &&
    terms.budget === (budget ?? terms.budget) &&
    terms.setting === (setting ?? terms.setting) &&
    terms.objective === (objective ?? terms.objective);
  const usual = (await termsInUse(db)).find(fits) ?? BENCHMARK;
  return {
    instances: instances ?? usual.instances,
    budget: budget ?? usual.budget,
    setting: setting ?? usual.setting,
    objective: objective ?? usual.objective,
  };
}

async function storedNames(db: Database, typed: readonly string[]): Promise<string[]> {
  checkCount("instances", typed, MAX_INSTANCES);
  const found = await Promise.all(typed.map((name) => filterInstances(db, name, "instances")));
  return [...new Set(found.map(([stored], at) => stored ?? typed[at]))];
}
