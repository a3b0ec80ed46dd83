// Dynamic programming over (visited set, last body, date), after Held and Karp (1962), that keeps only the most
// promising states after each leg. With room for all of them, it is exact on its grid.
import { legCount } from "../../problem/designed-mission.ts";
import { FROM_EARTH } from "../../problem/tour.ts";
import type { Steps } from "../../search/job.ts";
import { blockOf } from "../arcs/date-grid.ts";
import { Arrivals } from "./arrivals.ts";
import { draftsOf } from "./drafts.ts";
import type { Draft } from "../refinement/refine.ts";
import { Frontier } from "./frontier.ts";
import { chooseMoves, type Move, type Parent } from "./next-legs.ts";
import type { Pass } from "./pass.ts";

/** Between two pauses, when every tile is known already: a few milliseconds each. */
const CELLS_PER_STEP = 400_000;
const STATES_PER_STEP = 512;

/** Gives up to `count` whole tours, the best first. */
export function* beam(pass: Pass, count: number): Steps<Draft[]> {
  const { goal, grid } = pass;
  const costs = new Float32Array(grid.launchSlots);
  const owed = goal.required.length;
  const earth = new Frontier(pass, 1);
  earth.add({
    body: FROM_EARTH,
    hash: 0,
    launchSlot: grid.launchSlots - 1,
    owed,
    bodyCostToGo: 0,
    rank: 0,
    parents: [],
    firstSlot: 0,
    costs,
    links: new Int32Array(0),
  });
  let frontiers = [earth];
  for (let legsLeft = legCount(goal.bodies.mission, goal.visit); legsLeft > 0; legsLeft--) {
    let moves: Move[] = [];
    for (const frontier of frontiers) {
      const parents: Parent[] = [];
      for (const state of frontier.trim()) {
        const parent = frontier.parentOf(state, legsLeft);
        if (parent && parents.push(parent) % STATES_PER_STEP === 0) yield null;
      }
      if (parents.length > 0)
        moves = moves.concat(yield* chooseMoves(pass, parents, legsLeft, frontier.width));
    }
    frontiers = yield* makeMoves(pass, moves, legsLeft - 1);
  }
  return draftsOf(pass, frontiers[0]?.trim() ?? [], count);
}

/** States that owe more visits look cheaper than they are, so each number of them has a frontier of its own. */
function* makeMoves(pass: Pass, moves: readonly Move[], legsLeft: number): Steps<Frontier[]> {
  const { tiles, costToGo, grid } = pass;
  const groups = groupByState(moves, pass.merges);
  const owedAfter = ({ parent, to }: Move): number => parent.owed.length - (parent.owed.includes(to) ? 1 : 0);
  const debts = new Set(groups.map(([move]) => owedAfter(move)));
  const frontiers = new Map(
    [...debts].map((owed) => [owed, new Frontier(pass, Math.ceil(pass.width / debts.size))]),
  );
  const arrivals = new Arrivals(pass);
  const isLaunch = moves[0]?.parent.state.body === FROM_EARTH;
  const launches = isLaunch && pass.partsLaunches ? launchesOf(moves[0].parent) : null;

  for (let first = 0, end = 0; first < groups.length; first = end) {
    tiles.makeRoom();
    for (let cells = 0; end < groups.length && cells < CELLS_PER_STEP && !tiles.isBusy; end++) {
      for (const { parent, to, firstBlock, lastBlock } of groups[end]) {
        tiles.want(parent.state.body, to, firstBlock, lastBlock);
        cells += (lastBlock - firstBlock + 1) * grid.spans;
      }
    }
    yield* tiles.fill();
    const ready = groups.slice(first, end);
    for (const group of launches ? fromEachLaunch(ready, launches) : ready) {
      const [{ parent, to }] = group;
      const owed = owedAfter(group[0]);
      const frontier = frontiers.get(owed) as Frontier;
      const best = arrivals.join(group, legsLeft);
      if (best >= frontier.cutoff) continue;
      const bodyCostToGo = costToGo.ofBody(to, parent.firstSlot + grid.spans / 2, legsLeft, parent.owed);
      if (best + bodyCostToGo >= frontier.cutoff) continue;
      const parents = group.map((move) => move.parent.state);
      const { firstSlot, costs, links } = arrivals.curve(frontier.slotCutoff - bodyCostToGo);
      const hash = parent.state.hash + wordOf(to);
      frontier.add({
        body: to,
        hash,
        launchSlot: parent.state.launchSlot,
        owed,
        bodyCostToGo,
        rank: best + bodyCostToGo,
        parents,
        firstSlot,
        costs,
        links,
      });
    }
    yield null;
  }
  return [...frontiers.values()];
}

function launchesOf({ state, owed, firstSlot, costs }: Parent): Parent[] {
  return Array.from(costs, (_, index) => ({
    state: { ...state, launchSlot: firstSlot + index },
    owed,
    firstSlot: firstSlot + index,
    costs: costs.subarray(index, index + 1),
  }));
}

/** One at a time, since there may be millions. */
function* fromEachLaunch(groups: readonly Move[][], launches: readonly Parent[]): Generator<Move[]> {
  for (const [{ to }] of groups) {
    for (const parent of launches) {
      const block = blockOf(parent.firstSlot);
      yield [{ parent, to, firstBlock: block, lastBlock: block }];
    }
  }
}

function groupByState(moves: readonly Move[], merges: boolean): Move[][] {
  const byTarget = new Map<number, Map<number | Parent, Move[]>>();
  const groups: Move[][] = [];
  for (const move of moves) {
    let bySet = byTarget.get(move.to);
    if (!bySet) byTarget.set(move.to, (bySet = new Map<number | Parent, Move[]>()));
    const key = merges ? move.parent.state.hash + move.parent.state.launchSlot : move.parent;
    const group = bySet.get(key);
    if (group) group.push(move);
    else bySet.set(key, groups[groups.push([move]) - 1]);
  }
  return groups;
}

/** 42 scrambled bits, so that the sum over a tour of 1,000 bodies is exact. The constants are MurmurHash3's. */
function wordOf(body: number): number {
  const mix = (word: number): number => {
    const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return (twice ^ (twice >>> 16)) >>> 0;
  };
  return 1024 * mix(2 * body + 1) + (mix(2 * body + 2) & 1023);
}
