// Which legs a frontier of the beam tries. Tiles are what costs time, so most of the choice is made before they are solved.
import { legCount } from "../../problem/designed-mission.ts";
import { FROM_EARTH } from "../../problem/tour.ts";
import type { Steps } from "../../search/job.ts";
import { hasChoice } from "../candidates/bodies.ts";
import { blockOf, SLOTS_PER_BLOCK } from "../arcs/date-grid.ts";
import { launchEstimateKmPerS } from "../candidates/launch-estimate.ts";
import { ENTRY_LENGTH, NEIGHBOURS, sampledSpan, SAMPLES } from "../arcs/neighbours.ts";
import type { Pass } from "./pass.ts";
import { visitedBy, type Curve, type State } from "./state.ts";

/** For each state of the width: the first targets that are tried, and the tiles to later ones. */
const LAUNCHES_PER_STATE = 6;
const TILES_PER_STATE = 8;
/** Of so many that look cheap from Earth, the one among the densest orbits is tried. */
const LAUNCH_CHOICE = 4;
const FEWEST_REQUIRED_TARGETS = 4;
const PARENTS_PER_STEP = 256;

/** A state with the departures that are worth trying. */
export interface Parent extends Curve {
  readonly state: State;
  readonly owed: readonly number[];
}

export interface Move {
  readonly parent: Parent;
  readonly to: number;
  readonly firstBlock: number;
  readonly lastBlock: number;
}

/** For parents that owe the same number of visits, and have `legsLeft` legs to go. */
export function* chooseMoves(
  pass: Pass,
  parents: readonly Parent[],
  legsLeft: number,
  width: number,
): Steps<Move[]> {
  const visitsLeft = legsLeft - legCount(pass.goal.bodies.mission, 0);
  if (visitsLeft === 0) return parents.map((parent) => ({ parent, to: FROM_EARTH, ...blocksOf(parent) }));
  const forced = pass.opening.at(pass.goal.visit - visitsLeft);
  const moves = parents.flatMap((parent) => {
    const targets = forced === undefined ? plainTargets(pass, parent, legsLeft) : [forced];
    return targets.map((to) => ({ parent, to, ...blocksOf(parent) }));
  });
  const choosesFreely =
    forced === undefined && visitsLeft < pass.goal.visit && visitsLeft > parents[0].owed.length;
  const all = choosesFreely ? moves.concat(yield* freeMoves(pass, parents, legsLeft, width)) : moves;
  return all.filter((move) => !repeatsBody(pass, move));
}

function repeatsBody({ goal: { bodies } }: Pass, { parent: { state, owed }, to }: Move): boolean {
  return !owed.includes(to) && [...visitedBy(state), ...owed].some((body) => bodies.areSame(body, to));
}

function blocksOf({ firstSlot, costs }: Curve): { firstBlock: number; lastBlock: number } {
  return { firstBlock: blockOf(firstSlot), lastBlock: blockOf(firstSlot + costs.length - 1) };
}

/** Those that are tried on all of a parent's dates: the first of a tour, and the required. */
function plainTargets(pass: Pass, { state, owed, firstSlot }: Parent, legsLeft: number): readonly number[] {
  const { goal, costToGo, width } = pass;
  const { bodies } = goal;
  const fewest = (
    all: readonly number[],
    count: number,
    guess: (to: number) => number,
  ): readonly number[] => {
    if (all.length <= count) return all;
    pass.wasFull = true;
    const guesses = all.map((to) => ({ to, guess: guess(to) })).sort((a, b) => a.guess - b.guess);
    return guesses.slice(0, count).map(({ to }) => to);
  };
  if (state.body !== FROM_EARTH) {
    const phasing = costToGo.phasing(firstSlot, 1);
    const count = FEWEST_REQUIRED_TARGETS + 2 * (31 - Math.clz32(width));
    return fewest(owed, count, (to) => bodies.space.distanceKmPerS(state.body, to, phasing));
  }
  if (pass.firstTargets) return pass.firstTargets;
  const count = LAUNCHES_PER_STATE * width;
  const guess = (to: number): number =>
    launchEstimateKmPerS(bodies.typicalElements(to), bodies.mission) +
    costToGo.ofBody(to, 0, legsLeft - 1, owed);
  const free = hasChoice(goal) ? Array.from(bodies.launchOrder.subarray(0, LAUNCH_CHOICE * count)) : [];
  return [...new Set([...fewest(owed, count, guess), ...fewest(free, count, guess)])];
}

/** The best moves to bodies that are not required, as far as the sample legs tell. */
function* freeMoves(pass: Pass, parents: readonly Parent[], legsLeft: number, width: number): Steps<Move[]> {
  const { neighbours } = pass;
  const count = TILES_PER_STATE * width;
  let moves: GuessedMove[] = [];
  let cutoff = Infinity;
  const trim = (): void => {
    if (moves.length <= count) return;
    cutoff = Float64Array.from(moves, ({ rank }) => rank).sort()[count];
    moves = moves.filter(({ rank }) => rank <= cutoff).slice(0, count + 1);
  };
  for (let first = 0, end = 0; first < parents.length; first = end) {
    neighbours.makeRoom();
    for (; end < Math.min(parents.length, first + PARENTS_PER_STEP) && !neighbours.isBusy; end++) {
      const { firstBlock, lastBlock } = blocksOf(parents[end]);
      neighbours.want(parents[end].state.body, firstBlock, lastBlock);
    }
    yield* neighbours.fill();
    for (const parent of parents.slice(first, end)) guessMoves(pass, parent, legsLeft, cutoff, moves);
    if (moves.length > 2 * count) trim();
    yield null;
  }
  trim();
  pass.wasFull ||= cutoff < Infinity || pass.goal.bodies.size - 1 > NEIGHBOURS;
  return moves;
}

interface GuessedMove extends Move {
  readonly rank: number;
}

function guessMoves(
  pass: Pass,
  parent: Parent,
  legsLeft: number,
  cutoff: number,
  moves: GuessedMove[],
): void {
  const { grid, costToGo } = pass;
  const { state, owed, firstSlot, costs } = parent;
  const taken = visitedBy(state);
  for (const body of owed) taken.add(body);
  const { firstBlock, lastBlock } = blocksOf(parent);
  const ahead = new Float64Array(SAMPLES);
  for (let block = firstBlock; block <= lastBlock; block++) {
    // What a leg of each sampled length adds to, from the best departure of the block.
    const [first, end] = [
      Math.max(firstSlot, block * SLOTS_PER_BLOCK),
      Math.min(firstSlot + costs.length, (block + 1) * SLOTS_PER_BLOCK),
    ];
    ahead.fill(Infinity);
    for (let slot = first; slot < end; slot++) {
      for (let sample = 0; sample < SAMPLES; sample++) {
        const arrival = slot + sampledSpan(grid, sample);
        const inTime =
          sample === 0 ? Math.min(arrival, grid.lastSlot(legsLeft - 1, state.launchSlot)) : arrival;
        ahead[sample] = Math.min(
          ahead[sample],
          costs[slot - firstSlot] + costToGo.ofSlot(inTime, legsLeft - 1, state.launchSlot),
        );
      }
    }
    const entries = pass.neighbours.blocks(state.body).get(block) as Float32Array;
    const bodyCostToGo =
      state.bodyCostToGo -
      costToGo.ofOwed(state.body, first, legsLeft, owed) -
      costToGo.ofReturn(state.body, legsLeft);
    for (let at = 0; at < entries.length; at += ENTRY_LENGTH) {
      const to = entries[at];
      let rank = Infinity;
      for (let sample = 0; sample < SAMPLES; sample++)
        rank = Math.min(rank, ahead[sample] + entries[at + 1 + sample]);
      rank += bodyCostToGo + (owed.length > 0 ? costToGo.ofOwed(to, end, legsLeft - 1, owed) : 0);
      if (rank < cutoff) rank += costToGo.ofReturn(to, legsLeft - 1);
      if (rank < cutoff && !taken.has(to))
        moves.push({ parent, to, firstBlock: block, lastBlock: block, rank });
    }
  }
}
