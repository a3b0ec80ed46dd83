// Loaded into the program under test by hold.ts. While the file TEST_HOLD_FILE exists, a thread that has finished
// TEST_HOLD_AFTER tasks stands still at its next report of progress.
import { existsSync } from "node:fs";
import { performance } from "node:perf_hooks";
import { env } from "node:process";
import { parentPort } from "node:worker_threads";

const POLL_MS = 20;

if (parentPort) {
  let finished = 0;
  const isHeld = () => finished >= Number(env.TEST_HOLD_AFTER) && existsSync(env.TEST_HOLD_FILE);

  // Reports are spaced by this clock, so it jumps: even the shortest run must report before it ends.
  const now = performance.now.bind(performance);
  let skippedMs = 0;
  performance.now = () => now() + (isHeld() ? (skippedMs += 1000) : skippedMs);

  const post = parentPort.postMessage.bind(parentPort);
  const neverNotified = new Int32Array(new SharedArrayBuffer(4));
  parentPort.postMessage = (message, transfers) => {
    post(message, transfers);
    if (message.kind === "result") finished++;
    while (message.kind === "progress" && isHeld()) Atomics.wait(neverNotified, 0, 0, POLL_MS);
  };
}
