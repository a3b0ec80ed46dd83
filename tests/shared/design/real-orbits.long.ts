import { expect, test } from "vitest";
import { designProblem } from "../../../shared/design/design-problem.ts";
import { designedTours } from "../../../shared/design/design.ts";
import { itinerary } from "../../../shared/itinerary/itinerary.ts";
import references from "../../fixtures/real-orbits.json" with { type: "json" };
import { search } from "../../support/designs.ts";
import { flyAgain } from "../../support/fly-again.ts";
import { missionWith } from "../../support/near-earth.ts";
import { MPC, realCandidates } from "../../support/real-catalogues.ts";

const MJD_OF_1970 = 40_587;

test.for(references.tours)(
  "$visit of the rows $rows meet the reference, and fly for what is stated",
  async ({ start, rows, visit, maxDays, launchSpeed, value }, context) => {
    const startMjd = MJD_OF_1970 + Date.parse(start) / 86_400_000;
    const problem = designProblem(await realCandidates(context, MPC, rows), {
      mission: missionWith({ startMjd, maxDays, launchSpeedKmPerS: launchSpeed }),
      visit,
      isReal: true,
    });
    const [best] = designedTours(problem, search(problem, 300));
    expect(best.value).toBeLessThan(1.005 * value);
    const { mission } = problem;
    const { legs } = itinerary({ name: "", asteroids: best.asteroids, mission }, best);
    const targets = best.tour.map((place) => best.asteroids[place]);
    expect(Math.abs(flyAgain(mission, targets, legs) - best.value)).toBeLessThan(0.03);
  },
);
