import { expect, test } from "vitest";
import { ChangeFeed } from "../../../../server/platform/database/change-feed.ts";

test("a stalled consumer costs no reads, and then gets the last state", async () => {
  const changes = new ChangeFeed();
  let [state, reads] = [0, 0];
  const watch = changes.watch({ topics: ["run:1"], intervalMs: 0, read: async () => (reads++, state) });
  expect((await watch.next()).value).toBe(0);
  while (state++ < 10_000) changes.publish("run:1");
  expect([(await watch.next()).value, reads]).toEqual([state, 2]);

  const waiting = watch.next();
  changes.publish("run:2");
  await watch.return();
  expect([(await waiting).done, reads]).toEqual([true, 2]);
});

test("a read that fails is tried again", async () => {
  const outcomes = [() => Promise.reject(new Error("down")), () => Promise.resolve("up")];
  const watch = new ChangeFeed().watch({ topics: [], intervalMs: 0, read: () => outcomes.shift()() });
  expect((await watch.next()).value).toBe("up");
});
