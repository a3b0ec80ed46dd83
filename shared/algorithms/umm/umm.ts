// The Unbalanced Mallows Model of Irurozki and López-Ibáñez (2021), in the rank form that López-Ibáñez, Chicano
// and Gil-Merino (2022) ran on the ARP. The defaults are their settings.
import type { Tour } from "../../problem/tour.ts";
import type { Random } from "../../random/random.ts";
import type { Algorithm, Search, SearchContext } from "../algorithm.ts";
import { Archive, designParameters } from "../archive.ts";
import { invert } from "../permutations.ts";
import { findPhi, sampleRanking, targetDistance } from "./mallows.ts";
import { bordaCentre, findRho, scaleValues } from "./weights.ts";

/** The published program resamples without limit, which never ends once the centre's surroundings are used up. */
const MAX_SAMPLES = 1000;

export const umm: Algorithm = {
  id: "umm",
  name: "UMM",
  description: "Unbalanced Mallows model: samples ever closer to a weighted consensus of the tours so far.",
  colour: { light: "#009e73", dark: "#1fbd90" },
  deterministic: false,
  supportsInformed: true,
  // Every step weighs all earlier tours again, so time grows with the square of the budget.
  maxBudget: 5000,
  parameters: [
    ...designParameters(1001),
    {
      name: "eliteShare",
      description: "The share of the tours so far, best first, that counts as the elite.",
      integer: false,
      minimum: 0,
      maximum: 1,
      default: 0.1,
    },
    {
      name: "eliteWeight",
      description: "The share of the weight that the elite has in the consensus.",
      integer: false,
      minimum: 0,
      maximum: 1,
      default: 0.9,
    },
  ],
  search,
};

function* search(context: SearchContext): Search {
  const { size, budget, parameters, random } = context;
  const archive = new Archive(size, random);
  const rankings: number[][] = [];
  const designSize = Math.min(parameters.designSize, budget);
  let rho: number | undefined;

  function propose(): Tour {
    const step = rankings.length - designSize;
    // As in the published runs, the greedy tour comes last, and the rest of the design ignores it.
    if (step === -1 && context.informed) return context.greedyTour();
    if (step < 0) return archive.farthestTour(parameters.designCandidates);
    if (archive.complete) return archive.randomNewTour();
    const scaled = scaleValues(archive.values);
    rho = findRho(scaled, parameters.eliteShare, parameters.eliteWeight, rho);
    const phi = findPhi(size, targetDistance(size, step, budget - designSize));
    return sampleNewTour(bordaCentre(rankings, scaled, rho), phi, archive, random);
  }

  for (;;) {
    const tour = propose();
    archive.add(tour, yield tour);
    rankings.push(invert(tour));
  }
}

function sampleNewTour(centre: readonly number[], phi: number, archive: Archive, random: Random): Tour {
  for (let samples = 0; samples < MAX_SAMPLES; samples++) {
    const tour = invert(sampleRanking(centre, phi, random));
    if (!archive.has(tour)) return tour;
  }
  return archive.randomNewTour();
}
