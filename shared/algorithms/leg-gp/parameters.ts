import type { DefaultRule, Parameter } from "../parameters.ts";

/** With fewer evaluations for each asteroid, an informed run does better to stay near the greedy tour. */
const SHORT_BUDGET_PER_ASTEROID = 10;
/** With more, the prior gained nothing in tuning. */
const PRIOR_BUDGET_PER_ASTEROID = 5;

function byBudget(
  usual: number,
  short: number,
  perAsteroid: number = SHORT_BUDGET_PER_ASTEROID,
): DefaultRule {
  return {
    formula: `${usual}; ${short} if informed and budget < ${perAsteroid}n`,
    forSize: (size, { budget, informed }) => (informed && budget < perAsteroid * size ? short : usual),
  };
}

export const LEG_GP_PARAMETERS: readonly Parameter[] = [
  {
    name: "candidates",
    description: "How many tours the model compares in each step.",
    integer: true,
    minimum: 1,
    maximum: 200,
    default: byBudget(12, 32),
  },
  {
    name: "moves",
    description: "A candidate is the model's favourite among up to this many random moves.",
    integer: true,
    minimum: 1,
    maximum: 500,
    default: 50,
  },
  {
    name: "chainChance",
    description: "The chance that a candidate is moved once more, again and again.",
    integer: false,
    minimum: 0,
    maximum: 0.9,
    default: byBudget(0.55, 0.3),
  },
  {
    name: "exploration",
    description: "The first weight of the model's standard deviation against its mean.",
    integer: false,
    minimum: 0,
    maximum: 20,
    default: {
      formula: "3.5; 0.6 budget / n, from 1.5 to 3.5, if informed",
      forSize: (size, { budget, informed }) =>
        informed ? Math.min(3.5, Math.max(1.5, (0.6 * budget) / size)) : 3.5,
    },
  },
  {
    name: "tolerance",
    description: "How far above the best value the search may move at first, in mean legs.",
    integer: false,
    minimum: 0,
    maximum: 10,
    default: byBudget(0.35, 0),
  },
  {
    name: "lengthScale",
    description: "Over how many positions the cost of a leg stays alike.",
    integer: false,
    minimum: 0.1,
    maximum: 1000,
    default: 5,
  },
  {
    name: "reverseWeight",
    description: "How much a leg says about the same leg flown backwards.",
    integer: false,
    minimum: 0,
    maximum: 1,
    default: byBudget(0.7, 0.95),
  },
  {
    name: "greedyDiscount",
    description:
      "How much cheaper than others an informed run expects the greedy tour's legs to be, in mean legs.",
    integer: false,
    minimum: 0,
    maximum: 2,
    default: byBudget(0, 0.5, PRIOR_BUDGET_PER_ASTEROID),
  },
];
