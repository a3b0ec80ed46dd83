// The optimum on a grid of dates, by Held and Karp's recursion read straight. It shares only a leg's cost with the planner.
import { Orbit } from "../../shared/orbits/kepler.ts";
import { CheapestArc } from "../../shared/problem/cheapest-arc.ts";
import { earthOf, lastSafeDay } from "../../shared/problem/designed-mission.ts";

export function plainGridValue({ asteroids, mission }, stepDays, visit = asteroids.length) {
  const { minWaitDays, maxWaitDays, minTransitDays, maxTransitDays, launchWindowDays } = mission;
  const longestDays = (launchWindowDays ?? 0) + visit * (maxWaitDays + maxTransitDays);
  const slots = 1 + Math.floor(Math.min(mission.maxDays ?? Infinity, longestDays) / stepDays);
  const within = (low, high) =>
    [...Array(slots).keys()].filter((steps) => steps * stepDays >= low && steps * stepDays <= high);
  const [stays, transits] = [within(minWaitDays, maxWaitDays), within(minTransitDays, maxTransitDays)];
  const bodies = [...asteroids, earthOf(mission)];
  const earth = asteroids.length;
  const arc = new CheapestArc(mission);

  const tables = new Map();
  function legsFrom(from, to, slot) {
    const key = (from * bodies.length + to) * slots + slot;
    if (tables.has(key)) return tables.get(key);
    const [origin, target] = [from, to].map((body) => new Orbit(bodies[body], mission.startMjd));
    origin.moveTo(slot * stepDays);
    const costs = transits.map((steps) => {
      target.moveTo((slot + steps) * stepDays);
      return arc.solve(origin, target, steps * stepDays, from === earth);
    });
    return tables.set(key, costs).get(key);
  }

  function departures(last, arrivals) {
    const costs = new Float64Array(slots).fill(Infinity);
    const waits = last === earth && launchWindowDays != null ? within(0, launchWindowDays) : stays;
    arrivals.forEach((cost, slot) => {
      const lastSlot = Math.min(slots - 1, lastSafeDay(mission, bodies[last], slot * stepDays) / stepDays);
      for (const wait of waits)
        if (slot + wait <= lastSlot) costs[slot + wait] = Math.min(costs[slot + wait], cost);
    });
    return costs;
  }

  let states = [{ visited: 0, last: earth, arrivals: [0] }];
  for (let leg = 0; leg < visit; leg++) {
    const next = new Map();
    for (const { visited, last, arrivals } of states) {
      const ready = departures(last, arrivals);
      for (const to of [...asteroids.keys()].filter((body) => !(visited & (1 << body)))) {
        const key = `${visited | (1 << to)} ${to}`;
        if (!next.has(key))
          next.set(key, {
            visited: visited | (1 << to),
            last: to,
            arrivals: new Float64Array(slots).fill(Infinity),
          });
        const reached = next.get(key).arrivals;
        ready.forEach((before, slot) => {
          if (before === Infinity) return;
          const costs = legsFrom(last, to, slot);
          for (let index = 0; index < costs.length && slot + transits[index] < slots; index++)
            reached[slot + transits[index]] = Math.min(
              reached[slot + transits[index]],
              before + costs[index],
            );
        });
      }
    }
    states = [...next.values()];
  }
  const priced = (cost, slot) => cost + mission.timePriceKmPerSPerDay * slot * stepDays;
  return Math.min(...states.map(({ arrivals }) => Math.min(...arrivals.map(priced))));
}
