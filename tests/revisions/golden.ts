// What each revision of the numerical code must compute, to the last bit.
import { createHash } from "node:crypto";
import { ALGORITHMS } from "../../shared/algorithms/registry.ts";
import { runAlgorithm } from "../../shared/algorithms/runner.ts";
import { designProblem } from "../../shared/design/design-problem.ts";
import { candidatesOf } from "../../shared/design/candidates.ts";
import { design } from "../../shared/design/design.ts";
import { designMission } from "../../shared/design/settings.ts";
import { BEAM } from "../../shared/planner/info.ts";
import { plan } from "../../shared/planner/plan.ts";
import { orbitOf } from "../../shared/problem/ephemeris.ts";
import { greedyTour } from "../../shared/problem/greedy.ts";
import { checkMission } from "../../shared/problem/mission.ts";
import { OBJECTIVE_REVISION, OBJECTIVES } from "../../shared/problem/objective.ts";
import { Problem } from "../../shared/problem/problem.ts";
import { provenanceOf, revisionOf } from "../../shared/provenance.ts";
import { Random } from "../../shared/random/random.ts";
import { demoInstance } from "../support/instances.ts";
import { earthGrazer, nearEarth } from "../support/near-earth.ts";

const SIZE = 12;
const BUDGET = 60;

/** JSON writes a number with all its bits. */
const digest = (result) => createHash("sha256").update(JSON.stringify(result)).digest("hex").slice(0, 24);
const problemOf = (size) => new Problem(demoInstance(size, 1));
/** An algorithm's run depends on the objective too, so a new objective gets new pins. */
const revisionsOf = (algorithm) => `revision ${revisionOf(algorithm)}, objective ${OBJECTIVE_REVISION}`;

const objectives = OBJECTIVES.map((objective) => ({
  name: `${objective}: objective ${OBJECTIVE_REVISION}`,
  compute: () =>
    [{}, { minWaitDays: 5, maxWaitDays: 90, maxTransitDays: 400 }].map((mission) => {
      const problem = new Problem({ ...demoInstance(30, 1), mission: checkMission(mission) }, objective);
      const random = new Random(1);
      const tours = [greedyTour(problem), ...Array.from({ length: 40 }, () => random.permutation(30))];
      return tours.map((tour) => problem.solve(tour));
    }),
}));

const algorithms = ALGORITHMS.flatMap((algorithm) =>
  (algorithm.supportsInformed ? [false, true] : [false]).map((informed) => ({
    name: `${algorithm.id}${informed ? " informed" : ""}: ${revisionsOf(algorithm)}`,
    defaults: provenanceOf(algorithm, {}, { size: SIZE, budget: BUDGET, informed }).parameters,
    compute(parameters) {
      const { trace } = runAlgorithm(problemOf(SIZE), algorithm, {
        budget: BUDGET,
        seed: 1,
        informed,
        parameters,
      });
      return [[...trace.values], [...trace.tours]];
    },
  })),
);

/** `BUDGET` is too long for the prior to be a default. */
const informedLegGp = algorithms.find(({ name }) => name.startsWith("leg-gp informed"));
const withPrior = {
  ...informedLegGp,
  name: informedLegGp.name.replace(":", ", with its prior:"),
  defaults: { ...informedLegGp.defaults, greedyDiscount: 0.5 },
};

const planners = Object.entries({
  beam: () => [SIZE + 4, { work: 150 }],
  "free timing": () => [8, { work: 400, freeTiming: true }],
  exact: () => [6, { work: 100_000, exact: true }],
  retime: () => [6, { work: 100, retime: problemOf(6).solve([0, 1, 2, 3, 4, 5]) }],
}).map(([mode, settingsOf]) => ({
  name: `planner, ${mode}: ${revisionsOf(BEAM)}`,
  compute() {
    const [size, settings] = settingsOf();
    const { best, improvements, work } = plan(problemOf(size), { seconds: 1, seed: 1, ...settings });
    return [best, improvements, work];
  },
}));

const designs = Object.entries({ "a choice": 3, "a list": undefined }).map(([kind, visit]) => ({
  name: `design, ${kind}: ${revisionsOf(BEAM)}`,
  compute() {
    const { asteroids } = demoInstance(visit ? 200 : 4, 1);
    const candidates = candidatesOf({ size: asteroids.length, asteroid: (row) => asteroids[row] });
    const mission = designMission({
      startMjd: 64328,
      maxDays: 3650,
      launchSpeedKmPerS: 5,
      maxTransitDays: 1500,
    });
    const { tours, improvements } = design(designProblem(candidates, { mission, visit }), {
      seconds: 1,
      seed: 1,
      work: 60,
    });
    return [tours, improvements];
  },
}));

/** A stored tour on these orbits holds its value only while they stay the same. */
const integratedOrbits = {
  name: `integrated orbits: objective ${OBJECTIVE_REVISION}`,
  compute() {
    const mission = checkMission({ startMjd: 56_000, orbits: "planets" });
    return [undefined, ...nearEarth(3), earthGrazer(60_001, 60_000)].map((body) =>
      [0, 4001, 9876.5].map((day) => orbitOf(mission, body).stateAt(day)),
    );
  },
};

export const CASES = [...objectives, ...algorithms, withPrior, ...planners, ...designs, integratedOrbits];

/** A released pin keeps its parameters: runs record theirs, so another default needs no new revision. */
export function pinOf({ defaults, compute }, earlier) {
  const parameters = earlier?.released ? earlier.parameters : defaults;
  return { digest: digest(compute(parameters)), parameters, released: earlier?.released };
}

/** What is wrong, if anything. */
export function faultOf(pin, earlier) {
  if (pin.digest === earlier?.digest) return null;
  return earlier?.released
    ? "differs from the release. Raise OBJECTIVE_REVISION if values changed, or else the algorithm's `revision`"
    : `${earlier ? "differs from its pin" : "has no pin"}. If that is meant, run \`npm run revisions -- --pin\``;
}
