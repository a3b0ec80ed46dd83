import { setTimeout as sleep } from "node:timers/promises";
import { until } from "../support/client.ts";
import { launch } from "../support/processes.ts";
import { startDesign } from "../support/searches.ts";
import { sql } from "../support/sql.ts";
import { percentile, report, timeMs, withServer } from "./measure.ts";

const THREADS = 2;
const [HEAD_START_MS, WINDOW_MS] = [3000, 20_000];
/** How many small pieces a stream keeps open. */
const STREAM_WIDTH = 4;
/** Runs of about 200 ms and 20 ms. */
const LONG_RUNS = { instances: ["demo:30_1"], budget: 1200, repetitions: 2000 };
const SHORT_RUNS = { instances: ["demo:10_1"], budget: 400 };

/** Each queues a member's work and keeps it up for as long as `goesOn` says, and has a way to measure it. */
const RIVALS = {
  "one large experiment": [(member) => member.start({ ...SHORT_RUNS, repetitions: 10_000 }), byStopwatches],
  "a stream of small ones": [
    stream((member) => member.start({ ...SHORT_RUNS, repetitions: 10 })),
    byStopwatches,
  ],
  "designs of 1 s": [stream((member) => startDesign(member, { visit: 4, seconds: 1 })), byStopwatches],
  "the same on the whole belt": [
    stream((member) => startDesign(member, { rows: null, visit: 4, seconds: 1 })),
    bySamples,
  ],
};

const workload = async (member) =>
  (await member.gql("{ workload { nodes { running owner { name } } } }")).workload.nodes;

function stream(start) {
  return async (member, goesOn) => {
    for (; goesOn(); await sleep(100)) {
      const open = (await workload(member)).filter(({ owner }) => owner.name === "rival").length;
      for (let count = open; count < STREAM_WIDTH; count++) await start(member);
    }
  };
}

/** By the searches' own stopwatches, which the sharing does not read. An ended design has a run for each tour. */
async function threadSeconds({ databaseUrl }) {
  const rows = await sql(
    databaseUrl,
    `SELECT m.name, sum(seconds) AS seconds FROM (
      SELECT "ownerId", seconds FROM "Run" JOIN "Experiment" e ON e.id = "experimentId" WHERE kind = 'SEARCH'
      UNION ALL SELECT "ownerId", (snapshot->>'seconds')::float FROM "Design") used JOIN "Member" m ON m.id = "ownerId" GROUP BY 1`,
  );
  return {
    steady: 0,
    rival: 0,
    ...Object.fromEntries(rows.map(({ name, seconds }) => [name, seconds ?? 0])),
  };
}

async function byStopwatches(server) {
  const before = await threadSeconds(server);
  await sleep(WINDOW_MS);
  const after = await threadSeconds(server);
  return { steady: after.steady - before.steady, rival: after.rival - before.rival };
}

/** Who holds the threads, ten times a second. It sees the preparing of a large catalogue, which no stopwatch covers. */
async function bySamples(_server, member) {
  const held = { steady: 0, rival: 0 };
  for (const end = performance.now() + WINDOW_MS; performance.now() < end; await sleep(100))
    for (const { owner, running } of await workload(member)) held[owner.name] += running;
  return held;
}

async function steadyShare(server, [queueRival, measure], rivalIsFirst) {
  const steady = await server.addMember("steady", "ADMIN");
  const rival = await steady.addMember("rival");
  let goesOn = true;
  const starts = [() => steady.start(LONG_RUNS), () => queueRival(rival, () => goesOn)];
  if (rivalIsFirst) starts.reverse();
  const first = starts[0]();
  await sleep(HEAD_START_MS);
  const second = starts[1]();
  // Until both have asked for threads there is nothing to share.
  await until(async () => new Set((await workload(steady)).map(({ owner }) => owner.name)).size === 2);
  const used = await measure(server, steady);
  goesOn = false;
  await Promise.all([first, second]);
  return used.steady / (used.steady + used.rival);
}

export async function shares() {
  for (const [what, rival] of Object.entries(RIVALS)) {
    const found = [];
    for (const rivalIsFirst of [false, true])
      found.push(await withServer(THREADS, (server) => steadyShare(server, rival, rivalIsFirst)));
    report(
      `A member's thread time beside ${what}`,
      `${(100 * found[0]).toFixed(1)}% coming first, ${(100 * found[1]).toFixed(1)}% coming second`,
      "40 to 60%",
      found.every((share) => share >= 0.4 && share <= 0.6),
    );
  }
  await withServer(THREADS, async (server) => {
    const tiny = async () => server.finished(await server.start({ budget: 1 }));
    for (let count = 0; count < 6; count++)
      await startDesign(server, { rows: null, visit: 6, seconds: 86_400 });
    await sleep(HEAD_START_MS);
    const times = [];
    for (let count = 0; count < 5; count++) times.push(await timeMs(tiny));
    const longest = Math.max(...times) / 1000;
    report(
      "The slowest of five short runs behind six designs of a day",
      `${longest.toFixed(1)} s`,
      "under 3 s",
      longest < 3,
    );
  });
}

const TAKEN = 500;

/** The mean time from one claim to the next, of runs that take next to none, on one thread that has warmed up. */
function claimMs(waiting) {
  return withServer(0, async (server) => {
    const instances = Array.from({ length: 10 }, (_, seed) => `demo:3_${seed}`);
    await server.start({ instances, budget: 1, repetitions: waiting / instances.length });
    const worker = launch(["worker", "--workers", "1"], { env: { DATABASE_URL: server.databaseUrl } });
    const ofRuns = (query) => sql(server.databaseUrl, query);
    await until(
      async () => (await ofRuns(`SELECT FROM "Run" WHERE id = ${TAKEN + 200} AND attempt > 0`)).length,
      {
        intervalMs: 500,
      },
    );
    await worker.stop();
    const [{ ms }] = await ofRuns(
      `SELECT 1000 * extract(epoch FROM max("startedAt") - min("startedAt"))::float / ${TAKEN} AS ms FROM "Run" WHERE id BETWEEN 200 AND ${TAKEN + 200}`,
    );
    return ms;
  });
}

export async function backlog() {
  const times = { 1000: [], 100_000: [] };
  for (let round = 0; round < 5; round++)
    for (const waiting of Object.keys(times)) times[waiting].push(await claimMs(Number(waiting)));
  const [few, many] = Object.values(times).map((samples) => percentile(samples, 0.5));
  report(
    "Taking, doing and storing a tiny run with 100,000 waiting, against 1,000",
    `${many.toFixed(2)} ms against ${few.toFixed(2)} ms`,
    "no more, within 10% of noise",
    many <= 1.1 * few,
  );
}
