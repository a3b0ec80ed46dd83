// The order of turns, on a made-up clock.
import { expect, test } from "vitest";
import { Turns } from "../../../server/worker/turns/turns.ts";

const RECONSIDER_SECONDS = 0.25;
const DAY = 86_400;

/** A worker's threads, as worker.ts drives them. */
function simulate(threadCount) {
  let now = 0;
  let waiting = [];
  const turns = new Turns(threadCount, () => now);
  const threads = Array.from({ length: threadCount }, () => ({ turn: undefined, until: 0 }));
  const left = new Map();
  const world = {
    started: [],
    used: {},
    mostUnderWay: 0,
    onEnd: () => {},
    add(ownerId, key, runs, turnSeconds) {
      waiting.push({ ownerId, key, runs, turnSeconds, addedAt: now });
      turns.setWaiting(waiting);
    },
    /** Gives the thread time that each member and piece had meanwhile. */
    run(seconds) {
      world.used = {};
      for (const end = now + seconds; now < end;) {
        for (const thread of threads) if (!thread.turn || thread.until <= now) decide(thread);
        const busy = threads.filter(({ turn }) => turn);
        const step = Math.min(end, ...busy.map(({ until }) => until)) - now;
        now += step;
        for (const thread of busy) work(thread, step);
      }
      return world.used;
    },
  };

  function decide(thread) {
    const turn = turns.next(thread.turn, threadCount > 1 && threads.every((one) => one.turn));
    if (!turn) return;
    if (turn.state === "starting") {
      world.started.push({ key: turn.piece.key, waited: now - turn.piece.addedAt });
      left.set(turn, turn.piece.turnSeconds);
      world.mostUnderWay = Math.max(world.mostUnderWay, left.size);
      turn.piece.runs--;
      turns.setWaiting((waiting = waiting.filter(({ runs }) => runs > 0)));
    }
    if (thread.turn) turns.set(thread.turn, "paused");
    turns.set(turn, "running");
    Object.assign(thread, { turn, until: now + Math.min(RECONSIDER_SECONDS, left.get(turn)) });
  }

  function work(thread, seconds) {
    const { turn } = thread;
    for (const party of [turn.piece.ownerId, turn.piece.key])
      world.used[party] = (world.used[party] ?? 0) + seconds;
    left.set(turn, left.get(turn) - seconds);
    if (left.get(turn) > 1e-9) return;
    turns.set(turn, "ended");
    left.delete(turn);
    thread.turn = undefined;
    world.onEnd(turn.piece);
  }
  return world;
}

const order = ({ started }) => started.map(({ key }) => key[0]).join("");
const expectShares = (used, shares) => {
  const total = Object.keys(shares).reduce((sum, party) => sum + (used[party] ?? 0), 0);
  for (const [party, share] of Object.entries(shares))
    expect(Math.abs(used[party] / total - share), party).toBeLessThan(0.04);
};

/** Keeps `backlog` small pieces waiting. */
function stream(world, ownerId, backlog, seconds) {
  let count = 0;
  const add = () => world.add(ownerId, `small ${count++}`, 1, seconds);
  world.onEnd = ({ key }) => key.startsWith("small") && add();
  for (let piece = 0; piece < backlog; piece++) add();
}

test.each([1, 2])("a newcomer of member %i alternates with an experiment that is nearly done", (ownerId) => {
  const world = simulate(1);
  world.add(1, "old", 400, 1 / 64);
  world.run(384 / 64);
  world.started = [];
  world.add(ownerId, "new", 400, 1 / 64);
  world.run(20 / 64);
  expect(order(world)).toMatch(/^(on|no){10}$/);
});

test("a member with runs four times as long gets a quarter as many", () => {
  const world = simulate(1);
  world.add(1, "long", 100, 1);
  world.add(2, "short", 100, 0.25);
  world.run(6);
  expect(order(world)).toBe("lsssslsssslssss");
});

test.each([1, 2, 3, 8])(
  "with %i threads, time is shared between members and then between their pieces",
  (threads) => {
    const world = simulate(threads);
    world.add(1, "a", 1e6, 0.1);
    world.run(5);
    world.add(2, "b", 1e6, 0.07);
    world.add(2, "c", 1e6, 2);
    world.add(null, "d", 1e6, 0.5);
    expectShares(world.run(60), { a: 1 / 3, b: 1 / 6, c: 1 / 6, d: 1 / 3 });
  },
);

test.each([
  [1, 0.05],
  [1, 10],
  [2, 0.05],
])("with %i threads, a stream of pieces of %f s starves no large one", (threads, seconds) => {
  for (const [ownerId, share] of [
    [2, 1 / 2],
    [1, 1 / 5],
  ]) {
    const world = simulate(threads);
    world.add(1, "large", 1e6, seconds);
    stream(world, ownerId, 4, seconds);
    expect(world.run(200 * seconds).large / (200 * seconds * threads)).toBeCloseTo(share, 1);
  }
});

test.each([1, 2])(
  "behind six designs of a day, member %i's short work starts at once, and little is kept paused",
  (ownerId) => {
    const world = simulate(2);
    for (let design = 0; design < 6; design++) world.add(1, `day ${design}`, 1, DAY);
    world.run(30);
    world.add(ownerId, "minute", 1, 60);
    world.run(10);
    world.add(ownerId, "run", 1, 0.001);
    world.run(10);
    expect(order(world)).toBe("ddddmr");
    expect(world.started[4].waited).toBeLessThan(3);
    expect(world.started[5].waited).toBeLessThan(1);
    expect(world.mostUnderWay).toBe(6);
  },
);

test("a member's long designs leave half of the threads to another's", () => {
  const world = simulate(2);
  for (let design = 0; design < 6; design++) world.add(1, `first ${design}`, 1, DAY);
  world.run(30);
  world.add(2, "second", 1, DAY);
  expectShares(world.run(60), { 1: 0.5, 2: 0.5 });
});

test("time that nobody else wanted is not held against a member, and none is saved up", () => {
  const world = simulate(8);
  world.add(1, "design", 1, DAY);
  for (let design = 0; design < 7; design++) world.add(2, `other ${design}`, 1, 100);
  world.run(99);
  for (const ownerId of [3, 2, 1]) world.add(ownerId, `runs ${ownerId}`, 1e6, 0.2);
  world.run(5);
  expectShares(world.run(10), { 1: 1 / 3, 2: 1 / 3, 3: 1 / 3 });
});

test("on one thread, who waited out a design is paid back, but not at a newcomer's cost", () => {
  const world = simulate(1);
  for (const key of ["design 1", "design 2"]) world.add(1, key, 1, 100);
  world.add(2, "runs", 1e6, 0.25);
  expectShares(world.run(200), { 1: 0.5, 2: 0.5 });
  world.run(101);
  world.add(3, "new", 1, 0.25);
  world.run(5);
  expect(world.started.find(({ key }) => key === "new").waited).toBeLessThan(2);
});
