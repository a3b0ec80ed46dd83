import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { loadInstance } from "../../server/app/library.ts";
import { PAPER_INSTANCES } from "../../shared/problem/generator.ts";
import { follow } from "../support/client.ts";
import { BASELINE, memoryMb, report, timeMs, withServer } from "./measure.ts";
import { storedRuns } from "./stored-runs.ts";

const VARIANTS = [
  ["fat-rls", false],
  ["umm", false],
  ["rs", false],
  ["fat-rls", true],
  ["umm", true],
  ["gnn", false],
];

/** The same runs on two threads that share a counter, with no queue, storage or progress. */
async function bareSeconds() {
  const instances = await Promise.all(PAPER_INSTANCES.map(loadInstance));
  const runs = Array.from({ length: 30 }, (_, run) => run + 1).flatMap((seed) =>
    instances.flatMap((instance) =>
      VARIANTS.filter(([id]) => id !== "gnn" || seed === 1).map(([id, informed]) => [
        instance,
        id,
        { seed, informed },
      ]),
    ),
  );
  const library = new URL("../../dist/server/library.js", import.meta.url).href;
  const script = `import("${library}").then(({ solve }) => {
    const { runs, next } = require("node:worker_threads").workerData;
    for (let run; (run = runs[Atomics.add(next, 0, 1)]); ) solve(...run);
  })`;
  const workerData = { runs, next: new Int32Array(new SharedArrayBuffer(4)) };
  return (
    (await timeMs(() =>
      Promise.all(
        [0, 1].map(() => once(new Worker(script, { eval: true, execArgv: [], workerData }), "exit")),
      ),
    )) / 1000
  );
}

/** From the mutation to the end of a subscription to it. */
async function throughService(server) {
  const memory = [];
  let id;
  let ended = false;
  const sampling = (async () => {
    for (; !ended; await sleep(500)) memory.push(memoryMb(server));
  })();
  const ms = await timeMs(async () => {
    id = (
      await server.gql(
        'mutation { reproducePaper(input: { algorithms: ["fat-rls", "umm", "rs", "gnn"] }) { id } }',
      )
    ).reproducePaper.id;
    await follow(server.socket(), `subscription { experimentUpdated(id: ${id}) { progress } }`).ended;
  });
  ended = true;
  await sampling;
  if ((await server.experiment(id)).counts.completed !== 1510)
    throw new Error("The protocol did not complete.");
  return { id, seconds: ms / 1000, memory };
}

export async function protocol() {
  const bare = await bareSeconds();
  const one = await withServer(1, throughService);
  await withServer(2, async (server) => {
    const { id, seconds, memory } = await throughService(server);
    report(
      "The protocol without CEGO (1,510 runs), through the service",
      `${seconds.toFixed(1)} s`,
      "under 40 s",
      seconds < 40,
    );
    report(
      "Two worker threads against one",
      `${(one.seconds / seconds).toFixed(2)}x (${one.seconds.toFixed(1)} s on one)`,
      "at least 1.8x",
      one.seconds / seconds >= 1.8,
    );
    report(
      "Service overhead over the bare core",
      `${(100 * (seconds / bare - 1)).toFixed(0)}% (${bare.toFixed(1)} s bare)`,
      "under 25%",
      seconds / bare < 1.25,
    );
    const peak = memoryMb(server, "VmHWM");
    const quarters = [1, 2, 3, 4].map((quarter) =>
      memory[Math.ceil((quarter * memory.length) / 4) - 1].toFixed(0),
    );
    report(
      "Memory of server and workers through it",
      `peak ${peak.toFixed(0)} MB; ${quarters.join(", ")} MB after each quarter`,
      "under 600 MB, flat",
      peak < 600 && quarters[3] < 1.1 * quarters[1],
    );
    await storedRuns(server, id);
  });
}

/** Each version goes first once, so that a drift of the machine cancels. */
export async function protocolAgainstBaseline() {
  if (!BASELINE) return report("The protocol against another version", "skipped: set ARPLAB_BASELINE");
  const seconds = { own: [], baseline: [] };
  for (const name of ["own", "baseline", "baseline", "own"])
    seconds[name].push((await withServer(2, throughService, name === "own" ? undefined : BASELINE)).seconds);
  const [own, baseline] = Object.values(seconds).map(([first, second]) => first + second);
  const [ownTimes, baselineTimes] = Object.values(seconds).map((times) =>
    times.map((time) => time.toFixed(1)).join(", "),
  );
  report(
    "The protocol without CEGO, against the baseline version",
    `${(own / baseline).toFixed(3)}x (${ownTimes} s against ${baselineTimes} s)`,
    "at most 1.05x",
    own <= 1.05 * baseline,
  );
}
