// Which of a pass's whole tours are worth taking off the grid.
import type { Draft } from "../refinement/refine.ts";
import type { Pass } from "./pass.ts";
import { readBack, type State } from "./state.ts";

/** The dates on which one final state is read back. */
const ENDINGS_PER_STATE = 3;
/** Launches within so many slots lie in one valley. */
const VALLEY_SLOTS = 3;
/** Where targets are chosen, so many launches of one set are refined. */
const LAUNCHES_PER_SET = 4;

/** The grid misjudges a tour by a few percent, so the lesser valleys of a curve are worth refining too. */
export function draftsOf(pass: Pass, states: readonly State[], count: number): Draft[] {
  const { goal, grid, costToGo } = pass;
  const endings = (pass.partsLaunches ? bestLaunches(pass, states) : states)
    .slice(0, count)
    .flatMap((state) => {
      const values = Array.from(
        state.costs,
        (cost, index) => cost + costToGo.ofSlot(state.firstSlot + index, 0, state.launchSlot),
      );
      return values
        .map((value, index) => ({ state, slot: state.firstSlot + index, value }))
        .filter(
          ({ value }, index) =>
            value < (values[index - 1] ?? Infinity) && value <= (values[index + 1] ?? Infinity),
        )
        .sort((a, b) => a.value - b.value)
        .slice(0, ENDINGS_PER_STATE);
    });
  return endings
    .sort((a, b) => a.value - b.value)
    .slice(0, pass.partsLaunches ? ENDINGS_PER_STATE * count : count)
    .map(({ state, slot, value }) => ({
      ...readBack(state, slot, goal.bodies, grid),
      value,
      stepDays: grid.stepDays / 2,
    }))
    .filter(({ tour }) => new Set(tour).size === tour.length); // Two sets could share a hash.
}

/** Of states with the best first: those that no better launch of the same set lies beside. */
function bestLaunches({ goal }: Pass, states: readonly State[]): State[] {
  const most = goal.required.length < goal.visit ? LAUNCHES_PER_SET : Infinity;
  const sets = new Map<number, { kept: number; slots: Set<number> }>();
  return states.filter(({ hash, launchSlot }) => {
    const set = sets.get(hash) ?? { kept: 0, slots: new Set<number>() };
    sets.set(hash, set);
    const isBest = !set.slots.has(launchSlot) && set.kept++ < most;
    for (let gap = -VALLEY_SLOTS; gap <= VALLEY_SLOTS; gap++) set.slots.add(launchSlot + gap);
    return isBest;
  });
}
