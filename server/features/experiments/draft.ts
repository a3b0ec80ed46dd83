import { checkParameters } from "../../../shared/algorithms/parameters.ts";
import { ALGORITHMS, findAlgorithm, findAlgorithmAmong } from "../../../shared/algorithms/registry.ts";
import { checkBudget, checkInformed, DEFAULT_BUDGET } from "../../../shared/algorithms/runner.ts";
import { ArpError, quote, withField } from "../../../shared/errors.ts";
import { checkInteger, formatCount, MAX_SEED } from "../../../shared/limits.ts";
import { PAPER_REPETITIONS } from "../../../shared/paper/tables.ts";
import { BEAM, isPlanner } from "../../../shared/planner/info.ts";
import { requireBenchmarkMission } from "../../../shared/problem/designed-mission.ts";
import { parseDraw } from "../../../shared/problem/generator.ts";
import { DEFAULT_OBJECTIVE, parseObjective } from "../../../shared/problem/objective.ts";
import { withSettings } from "../../../shared/program-parameters.ts";
import { ownerIdOf, type Actor } from "../../platform/actor.ts";
import type { Database } from "../../platform/database/client.ts";
import { checkCount, checkDistinct, cleanName } from "../../platform/validation.ts";
import { requireInstance } from "../instances/lookup.ts";
import type { InstanceRecord } from "../instances/store.ts";
import type { Draft, VariantDraft } from "./create.ts";
import type { AlgorithmInput, StartExperimentInput } from "./input-types.ts";
import { planSettings, planVariant } from "./planner-variant.ts";
import { expandSweep, sweptNames } from "./sweep.ts";

export const MAX_INSTANCES = 200;
export const MAX_VARIANTS = 50;
export const MAX_RUNS = 100_000;
/** Runs times budget times asteroids: 300 times the paper's study, and about 10 GB of traces. */
const MAX_LEGS = 5e9;

const MAX_PLANNER_SECONDS = 1_000_000;
const MAX_NOTES_CHARACTERS = 20_000;

export function checkNotes(notes: string): string {
  if (notes.length <= MAX_NOTES_CHARACTERS) return notes;
  throw new ArpError(
    "LIMIT_EXCEEDED",
    `Notes can have at most ${formatCount(MAX_NOTES_CHARACTERS)} characters.`,
    "notes",
  );
}

/** Checks a request from end to end, and stores nothing. */
export async function draftExperiment(
  db: Database,
  actor: Actor,
  input: StartExperimentInput,
): Promise<Draft> {
  const name = cleanName("name", input.name);
  const notes = checkNotes(input.notes ?? "");
  const objective = parseObjective(input.objective ?? DEFAULT_OBJECTIVE);
  const budget = input.budget ?? DEFAULT_BUDGET;
  const repetitions = input.repetitions ?? PAPER_REPETITIONS;
  const seed = input.seed ?? 1;
  checkBudget(budget, 1);
  checkInteger("repetitions", repetitions, 1, MAX_RUNS);
  checkInteger("seed", seed, 0, MAX_SEED - repetitions + 1);

  checkCount("algorithms", input.algorithms, MAX_VARIANTS);
  const variants = draftVariants(input.algorithms, budget);
  checkCount("instances", input.instances, MAX_INSTANCES);
  checkDistinct("instances", input.instances, "Remove one.");
  const runsOf = (variant: VariantDraft): number => (variant.deterministic ? 1 : repetitions);
  checkTotal("runs", input.instances.length * sum(variants.map(runsOf)), MAX_RUNS);

  const planSeconds = variants.filter(isPlanner).map((variant) => planSettings(variant, seed).seconds);
  checkTotal(
    "seconds of planning",
    input.instances.length * repetitions * sum(planSeconds),
    MAX_PLANNER_SECONDS,
  );

  const searches = variants.filter(({ method }) => method === "SEARCH");
  const checkSizes = (sizes: number[]): void => {
    for (const { algorithm } of searches) checkBudget(budget, Math.max(...sizes), findAlgorithm(algorithm));
    checkTotal("legs (runs × budget × asteroids)", sum(sizes) * budget * sum(searches.map(runsOf)), MAX_LEGS);
  };
  // A draw's name gives its size, so too much is refused before seconds go into drawing it.
  checkSizes(
    input.instances.map((instance, index) =>
      withField(`instances.${index}`, () => parseDraw(instance)?.size ?? 1),
    ),
  );
  const instances: InstanceRecord[] = [];
  for (const [index, instance] of input.instances.entries())
    instances.push(await requireInstance(db, instance, `instances.${index}`));
  checkSizes(instances.map(({ size }) => size));
  for (const instance of instances) requireBenchmarkMission(instance, objective);

  const ownerId = ownerIdOf(actor);
  return {
    experiment: { kind: "SEARCH", name, notes, objective, budget, repetitions, seed, ownerId },
    instances,
    variants,
  };
}

/** Errors name the place in the request, which a sweep makes differ from the place among the variants. */
function draftVariants(inputs: readonly AlgorithmInput[], budget: number): VariantDraft[] {
  const variants: VariantDraft[] = [];
  for (const [index, input] of inputs.entries()) {
    withField(`algorithms.${index}`, () => {
      const given = input.parameters ?? {};
      for (const parameters of expandSweep(given, MAX_VARIANTS)) {
        const variant = draftVariant({ ...input, parameters }, budget, sweptNames(given));
        if (variants.some(({ label }) => label === variant.label)) {
          const message = `${quote(variant.label)} is listed twice. Remove one, or give each a label of its own.`;
          throw new ArpError("BAD_USER_INPUT", message);
        }
        variants.push(variant);
      }
    });
  }
  checkCount("algorithms", variants, MAX_VARIANTS);
  return variants;
}

function draftVariant(input: AlgorithmInput, budget: number, swept: readonly string[]): VariantDraft {
  const algorithm = findAlgorithmAmong([...ALGORITHMS, BEAM], input.algorithm);
  const informed = input.informed ?? false;
  checkInformed(algorithm, informed);
  const parameters = checkParameters(algorithm.parameters, input.parameters ?? {});
  const settings = Object.entries(parameters);
  const sweptSettings = settings.filter(([name]) => swept.includes(name));
  const given =
    input.label == null
      ? null
      : cleanName("label", withSettings(cleanName("label", input.label), sweptSettings));
  if (algorithm === BEAM) {
    const variant = planVariant("BEAM", parameters);
    return { ...variant, label: given ?? variant.label };
  }
  const label = given ?? withSettings(defaultLabel(algorithm.name, informed), settings);
  return {
    method: "SEARCH",
    algorithm: algorithm.id,
    label,
    informed,
    deterministic: algorithm.deterministic,
    parameters,
    budget,
  };
}

export function defaultLabel(name: string, informed: boolean): string {
  return informed ? `${name} informed` : name;
}

function checkTotal(what: string, total: number, limit: number): void {
  if (total <= limit) return;
  throw new ArpError(
    "LIMIT_EXCEEDED",
    `The experiment would have ${formatCount(total)} ${what}, and the limit is ${formatCount(limit)}. Split it into smaller experiments.`,
    "repetitions",
  );
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
