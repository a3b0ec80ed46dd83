// Bayesian optimisation with a kernel over legs. docs/leg-gp.md gives the method. Every constant and default here was
// chosen on instances with other seeds than the paper's 42 and 73.
import { pow, square } from "../../math/elementary.ts";
import type { Tour } from "../../problem/tour.ts";
import type { Algorithm, Search, SearchContext } from "../algorithm.ts";
import { greedyPrior } from "./greedy-prior.ts";
import { LegKernel } from "./leg-kernel.ts";
import { LegModel } from "./leg-model.ts";
import { bestOfMoves, moveAtRandom } from "./moves.ts";
import { LEG_GP_PARAMETERS } from "./parameters.ts";

const DESIGN_SIZE = 5;
/** A value's error variance is NOISE + EXCESS_NOISE × (its excess over the current tour, in mean legs)². */
const NOISE = 0.06;
const EXCESS_NOISE = 0.15;
/** The share of `exploration` that is left at the end of the budget. */
const FINAL_EXPLORATION = 0.6;
/** After this share of the budget the search goes back to the best tour. */
const RETURN_AT = 0.9;
/** How often a candidate that has been evaluated before is moved on, before it is dropped. */
const MAX_RETRIES = 5;

export const legGp: Algorithm = {
  id: "leg-gp",
  name: "Leg-GP",
  description:
    "Bayesian optimisation that learns what each leg costs at each stage of a tour. Not in the paper.",
  colour: { light: "#7b3fc4", dark: "#b48cff" },
  revision: 2,
  deterministic: false,
  supportsInformed: true,
  // Time grows with the cube of the budget.
  maxBudget: 1000,
  parameters: LEG_GP_PARAMETERS,
  search,
};

function* search(context: SearchContext): Search {
  const { size, budget, parameters } = context;
  while (size === 1) yield [0];
  const seen = new Set<string>();
  const isNew = (tour: Tour): boolean => !seen.has(String.fromCharCode(...tour));
  const design = initialDesign(context);
  const model = new LegModel(
    new LegKernel(size, parameters.lengthScale, parameters.reverseWeight),
    budget,
    context.informed && parameters.greedyDiscount > 0
      ? greedyPrior(design[0], parameters.greedyDiscount)
      : undefined,
  );
  let best = { tour: design[0], value: Infinity };
  let current = best;

  for (let spent = 0; ; spent++) {
    const progress = spent / budget;
    const tour = design[spent] ?? mostPromising(candidates(current.tour, model, isNew, context), progress);
    const value = yield tour;
    seen.add(String.fromCharCode(...tour));

    // A much worse tour flies its legs at other dates than its positions suggest, and one dear leg says little of the rest.
    const meanLeg = Math.min(best.value, value) / size;
    const excess = value > current.value ? (value - current.value) / meanLeg : 0;
    model.add(tour, value, NOISE + EXCESS_NOISE * square(excess));

    if (value < best.value) best = { tour, value };
    const threshold = best.value + parameters.tolerance * meanLeg * (1 - progress);
    if (value < current.value || value < threshold) current = { tour, value };
    if (spent === Math.floor(RETURN_AT * budget)) current = best;
  }

  /** The tour with the least lower confidence bound. */
  function mostPromising(tours: readonly Tour[], progress: number): Tour {
    // All around has been evaluated, which happens only on the smallest instances.
    if (tours.length === 0) return context.random.permutation(size);
    const weight = parameters.exploration * (1 - (1 - FINAL_EXPLORATION) * square(progress));
    const bounds = model
      .deviations(tours, current.tour)
      .map((deviation, index) => model.meanChange(tours[index], current.tour) - weight * deviation);
    return tours[bounds.indexOf(Math.min(...bounds))];
  }
}

function initialDesign(context: SearchContext): Tour[] {
  const { size, random } = context;
  if (!context.informed) return Array.from({ length: DESIGN_SIZE }, () => random.permutation(size));
  const greedy = context.greedyTour();
  return Array.from({ length: DESIGN_SIZE }, (_, index) => {
    const tour = [...greedy];
    if (index > 0) moveAtRandom(tour, random);
    return tour;
  });
}

/** New tours near `base`. Some are nearly random moves and some the model's favourites, so that it is not trusted blindly. */
function candidates(
  base: Tour,
  model: LegModel,
  isNew: (tour: Tour) => boolean,
  { parameters, random }: SearchContext,
): Tour[] {
  const tours: Tour[] = [];
  const fewest = Math.min(2, parameters.moves);
  for (let candidate = 0; candidate < parameters.candidates; candidate++) {
    const moves = Math.floor(fewest * pow(parameters.moves / fewest, random.fraction()));
    let tour = base;
    do tour = bestOfMoves(tour, moves, model, random);
    while (random.fraction() < parameters.chainChance);
    for (let retry = 0; retry <= MAX_RETRIES; retry++) {
      if (isNew(tour)) {
        tours.push(tour);
        break;
      }
      tour = bestOfMoves(tour, moves, model, random);
    }
  }
  return tours;
}
