import { describe, expect, test, vi } from "vitest";
import { fatRls } from "../../../shared/algorithms/fat-rls.ts";
import { runAlgorithm } from "../../../shared/algorithms/runner.ts";
import { itinerary } from "../../../shared/itinerary/itinerary.ts";
import { checkPlanSettings, plan } from "../../../shared/planner/plan.ts";
import { MAX_EXACT_SIZE } from "../../../shared/planner/settings.ts";
import { MAX_PLAN_SECONDS, MAX_WORK } from "../../../shared/search/settings.ts";
import { greedyTour } from "../../../shared/problem/greedy.ts";
import { Problem } from "../../../shared/problem/problem.ts";
import { relativeError } from "../../support/numbers.ts";
import { demoProblem, inListOrder, OWN_MISSIONS, planFor, repeatingProblem } from "./support.ts";

const greedyValue = (problem) => problem.evaluate(greedyTour(problem));

function expectSound(problem, best, freeTiming) {
  const { instance, objective } = problem;
  const { minWaitDays, maxWaitDays, minTransitDays, maxTransitDays } = instance.mission;
  const outOfBounds = best.legs.filter(
    ({ waitDays: w, transitDays: t }) =>
      !(w >= minWaitDays && w <= maxWaitDays && t >= minTransitDays && t <= maxTransitDays),
  );
  expect(outOfBounds).toEqual([]);
  expect(relativeError(itinerary(instance, best).value, best.value)).toBeLessThan(1e-9);
  if (!freeTiming) expect(best).toEqual(new Problem(instance, objective).solve(best.tour));
}

describe.each([
  ["the benchmark objective", false],
  ["free timing", true],
])("under %s", (_, freeTiming) => {
  test("the tour beats the best of five runs of FAT-RLS, and each improvement is on record", () => {
    const problem = demoProblem(20);
    const { best, legs, improvements } = planFor(problem, 1200, { freeTiming });
    expectSound(problem, best, freeTiming);
    const rival = (seed) => runAlgorithm(problem, fatRls, { budget: 400, seed, informed: true }).best.value;
    expect(best.value).toBeLessThan(Math.min(...[1, 2, 3, 4, 5].map(rival)));

    const values = improvements.map(({ value }) => value);
    const counts = improvements.map(({ evaluation }) => evaluation);
    expect(values).toEqual([...new Set(values)].sort((a, b) => b - a));
    expect(counts).toEqual([...new Set(counts)].sort((a, b) => a - b));
    expect(values.at(-1)).toBe(best.value);
    expect(counts.at(-1)).toBeLessThanOrEqual(legs);
  });

  test.each([1, 2, 3, 5])("it ends by itself for n = %i", (size) => {
    const problem = demoProblem(size);
    const { best, stopped, proved } = planFor(problem, MAX_WORK, { freeTiming });
    expectSound(problem, best, freeTiming);
    expect({ stopped, proved }).toEqual({ stopped: false, proved: !freeTiming });
  });

  test("it improves on the greedy tour of 1,000 asteroids", () => {
    const problem = demoProblem(1000);
    const { best } = planFor(problem, 2200, { freeTiming });
    expectSound(problem, best, freeTiming);
    expect(best.value).toBeLessThan(greedyValue(problem));
  });

  test.each(Object.entries(OWN_MISSIONS))("it keeps to a mission with %s", (_, mission) => {
    const problem = demoProblem(14, 3, mission);
    const { best } = planFor(problem, 500, { freeTiming });
    expectSound(problem, best, freeTiming);
    expect(best.value).toBeLessThan(greedyValue(problem));
  });

  test("it visits every copy of a repeated asteroid", () => {
    for (const positions of [Array(14).fill(0), [0, 1, 2, 3, 4, 5, 6, 0, 1, 2, 3, 4, 5, 6]]) {
      const problem = repeatingProblem(positions);
      expectSound(problem, planFor(problem, 800, { freeTiming }).best, freeTiming);
    }
  });

  test.each([1, 2, 300, 1500])("its work repeats a run that was stopped at question %i", (last) => {
    let asked = 0;
    const hooks = { shouldStop: () => ++asked === last };
    const stopped = planFor(demoProblem(15), MAX_WORK, { freeTiming, seed: 9 }, hooks);
    expect(asked).toBe(last);
    expect(stopped.stopped).toBe(true);
    expect(planFor(demoProblem(15), stopped.work, { freeTiming, seed: 9 })).toEqual({
      ...stopped,
      stopped: false,
    });
  });

  test("its work repeats a run that the clock ended", () => {
    let nowMs = 0;
    const clock = vi.spyOn(Date, "now").mockImplementation(() => nowMs);
    const timed = plan(demoProblem(15), { seconds: 2, seed: 1, freeTiming }, { onProgress: () => nowMs++ });
    clock.mockRestore();
    expect(nowMs).toBe(2000);
    expect(timed.stopped).toBe(false);
    expect(planFor(demoProblem(15), timed.work, { freeTiming, seconds: 0.001 })).toEqual(timed);
  });
});

test("the first report holds a tour, and the last is the result", () => {
  const problem = demoProblem(6);
  const states = [];
  const result = planFor(problem, MAX_WORK, {}, { onProgress: (state) => states.push(state) });
  expect(states[0]).toMatchObject({ work: 0, best: { value: greedyValue(problem) } });
  expect(states[0].improvements).toHaveLength(1);
  expect(result).toMatchObject(states.at(-1));
});

test("the objective's tolerance reaches the legs", () => {
  const problem = demoProblem(15, 42, {}, "arp-2024");
  expectSound(problem, planFor(problem, 300).best, false);
});

test("free timing beats the proved optimum of the benchmark", () => {
  const problem = demoProblem(7);
  const optimum = planFor(problem, MAX_WORK, { exact: true }).best.value;
  expect(planFor(problem, 500, { freeTiming: true }).best.value).toBeLessThan(optimum);
});

describe("retiming", () => {
  test.each(Object.entries({ "the benchmark's times": {}, ...OWN_MISSIONS }))(
    "keeps the order and never does worse with %s",
    (_, mission) => {
      const problem = demoProblem(5, 8, mission);
      const retime = inListOrder(problem);
      const { best } = planFor(problem, MAX_WORK, { retime });
      expectSound(problem, best, true);
      expect(best.tour).toEqual(retime.tour);
      expect(best.value).toBeLessThanOrEqual(retime.value);
      expect(planFor(problem, MAX_WORK, { retime: best }).best.value).toBeLessThanOrEqual(best.value);
    },
  );

  test("leaves no time that gains from a day more or less", () => {
    const problem = demoProblem(12);
    const { best } = planFor(problem, MAX_WORK, { retime: inListOrder(problem) });
    const nudged = best.legs.flatMap((leg, place) =>
      ["waitDays", "transitDays"].flatMap((field) =>
        [leg[field] - 1, leg[field] + 1]
          .filter((days) => days >= 0 && days <= 730)
          .map((days) => ({ ...best, legs: best.legs.with(place, { ...leg, [field]: days }) })),
      ),
    );
    const values = nudged.map((solution) => itinerary(problem.instance, solution).value);
    expect(Math.min(...values)).toBeGreaterThan(best.value - 1e-4);
    expect(best.value).toBeLessThan(inListOrder(problem).value);
  });

  test("gains by Newton's method alone on a tour of 1,000 legs", () => {
    const problem = demoProblem(1000);
    const retime = problem.solve(greedyTour(problem));
    const { improvements } = planFor(problem, 40, { retime });
    expect(improvements[1].value).toBeLessThan(0.97 * retime.value);
  });

  test("does as well as a scan of all the times of one leg", () => {
    for (const seed of [1, 2, 3]) {
      const problem = demoProblem(1, seed);
      const days = Array.from({ length: 74 }, (_, step) => 10 * step);
      const valueOf = (leg) => itinerary(problem.instance, { value: 0, tour: [0], legs: [leg] }).value;
      const scan = days.flatMap((waitDays) =>
        days.slice(1).map((transitDays) => valueOf({ waitDays, transitDays })),
      );
      const { best } = planFor(problem, MAX_WORK, { retime: inListOrder(problem) });
      expect(best.value).toBeLessThanOrEqual(Math.min(...scan));
    }
  });

  test("does not trust the value that it is given", () => {
    const problem = demoProblem(4);
    expectSound(problem, planFor(problem, 0, { retime: { ...inListOrder(problem), value: 1 } }).best, true);
  });
});

test.each([
  [MAX_EXACT_SIZE + 1, { exact: true }, "exact", "LIMIT_EXCEEDED"],
  [2, { exact: true, freeTiming: true }, "exact", "BAD_USER_INPUT"],
  [2, { exact: true, retime: inListOrder(demoProblem(2)) }, "exact", "BAD_USER_INPUT"],
  [3, { retime: inListOrder(demoProblem(2)) }, "retime", "INVALID_TOUR"],
  [2, { retime: { value: 1, tour: [0, 1], legs: [] } }, "retime", "INVALID_TOUR"],
  [2, { seconds: 0 }, "seconds", "BAD_USER_INPUT"],
  [2, { seconds: NaN }, "seconds", "BAD_USER_INPUT"],
  [2, { seconds: MAX_PLAN_SECONDS + 1 }, "seconds", "LIMIT_EXCEEDED"],
  [2, { seed: -1 }, "seed", "BAD_USER_INPUT"],
  [2, { work: 1.5 }, "work", "BAD_USER_INPUT"],
])("bad settings are refused by their field (%#)", (size, settings, field, code) => {
  expect(() => checkPlanSettings(size, { seconds: 1, seed: 1, ...settings })).toThrow(
    expect.objectContaining({ field, code }),
  );
});
