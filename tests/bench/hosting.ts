import { once } from "node:events";
import { request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import WebSocket from "ws";
import { follow, until } from "../support/client.ts";
import { storeMadeUpTraces } from "../support/made-up-traces.ts";
import { launch, printed, serving } from "../support/processes.ts";
import { startRelay } from "../support/relay.ts";
import { sql } from "../support/sql.ts";
import { memoryMb, report, timeMs, withServer } from "./measure.ts";

const ELEMENTS = "aAu e epochMjd iDeg meanAnomalyDeg name nodeDeg periDeg";
/** The first byte of such a WebSocket frame. */
const PING = 0x89;
const SIMPLE = "{ run(id: 1) { status bestValue instance { name } } }";

/** These two give the answer's bytes without parsing it, which would hold up this process's own clock. */
export async function overHttp({ url }, query) {
  const sent = request(`${url}/graphql`, { method: "POST", headers: { "content-type": "application/json" } });
  const [response] = await once(sent.end(JSON.stringify({ query })), "response");
  let bytes = 0;
  for await (const chunk of response) {
    if (bytes === 0 && !chunk.toString("utf8", 0, 7).startsWith('{"data"')) throw new Error(String(chunk));
    bytes += chunk.length;
  }
  return bytes;
}

async function overSocket({ url }, query) {
  const options = { maxPayload: 0, skipUTF8Validation: true };
  const socket = new WebSocket(`${url.replace("http", "ws")}/graphql`, "graphql-transport-ws", options);
  const [[{ socket: stream }]] = await Promise.all([once(socket, "upgrade"), once(socket, "open")]);
  socket.send(JSON.stringify({ type: "connection_init" }));
  await once(socket, "message");
  // Read the frame past the client, which would copy all of it in one go. A long one has 64 bits of length.
  stream.removeAllListeners("data");
  socket.send(JSON.stringify({ id: "1", type: "subscribe", payload: { query } }));
  let [length, bytes] = [0, 0];
  for await (const chunk of stream) {
    if (bytes === 0 && chunk[0] === PING) {
      socket.pong();
      continue;
    }
    if (bytes === 0 && chunk[1] !== 127) throw new Error(String(chunk));
    length ||= Number(chunk.readBigUInt64BE(2));
    if ((bytes += chunk.length) >= length) break;
  }
  return length;
}

/** Sends simple queries, one after another, until `work` is done. Gives its result. */
export async function reportWait(server, what, work, describe = () => "done") {
  let [result, longestMs] = [undefined, 0];
  const done = timeMs(async () => (result = await work()));
  for (; result === undefined; await Promise.race([sleep(10), done]))
    longestMs = Math.max(longestMs, await timeMs(() => server.gql(SIMPLE)));
  report(
    `A request's longest wait during ${what}`,
    `${longestMs.toFixed(0)} ms; ${describe(result)} in ${((await done) / 1000).toFixed(1)} s`,
    "under 300 ms",
    longestMs < 300,
  );
  return result;
}

/** Each query is at one of the limits on an answer's size or a query's cost. */
export function answers() {
  return withServer(0, async (server) => {
    const traced = await storeMadeUpTraces(server, { runs: 500, evaluations: 500, size: 200 });
    const long = await storeMadeUpTraces(server, { runs: 490, evaluations: 1, size: 1000 });
    const instances = Array.from({ length: 200 }, (_, seed) => `demo:1000_${seed}`);
    const wide = await reportWait(server, "the start of an experiment on 200,000 asteroids", () =>
      server.start({ instances, budget: 1 }),
    );
    for (let experiment = 0; experiment < 120; experiment++) await server.start({ repetitions: 500 });

    const runsOf = (id, fields) => `{ experiment(id: ${id}) { runs(first: 500) { nodes { ${fields} } } } }`;
    const traces = runsOf(traced, "trace(first: 500) { evaluation value tour }");
    for (const [what, send, query] of [
      ["500 traces of 500 tours at n = 200", overHttp, traces],
      ["the same over a WebSocket", overSocket, traces],
      [
        "2.9 million values of legs",
        overHttp,
        runsOf(long, "legs { waitDays transitDays } b: legs { waitDays deltaVKmPerS }"),
      ],
      [
        "200,000 asteroids",
        overHttp,
        `{ experiment(id: ${wide}) { instances { asteroids { ${ELEMENTS} } } } }`,
      ],
      [
        "60,000 runs",
        overHttp,
        "{ experiments(first: 120) { nodes { runs(first: 500) { nodes { id variant { label } } } } } }",
      ],
    ]) {
      await reportWait(
        server,
        what,
        () => send(server, query),
        (bytes) => `${(bytes / 1e6).toFixed(0)} MB`,
      );
    }
    report("The server's peak memory meanwhile", `${memoryMb(server, "VmHWM").toFixed(0)} MB`);
  });
}

export function connections() {
  return withServer(0, async (direct) => {
    const relay = await startRelay(direct.databaseUrl);
    const server = await serving(
      launch(["serve", "--port", "0", "--workers", "1"], { env: { DATABASE_URL: relay.url } }),
    );
    const id = await direct.start({ budget: 5 });
    const names = follow(
      server.socket(),
      `subscription { experimentUpdated(id: ${id}, keepOpen: true) { name status } }`,
    );
    await until(() => names.events.at(-1)?.status === "COMPLETED");
    const ms = await timeMs(async () => {
      relay.silence();
      relay.resume();
      await direct.gql(`mutation { updateExperiment(id: ${id}, input: { name: "heard" }) { id } }`);
      await direct.finished(await direct.start({ budget: 5 }));
      await until(() => names.events.at(-1).name === "heard");
    });
    report(
      "From all connections going silent to a run done and a subscriber told",
      `${(ms / 1000).toFixed(1)} s`,
      "under 30 s",
      ms < 30_000,
    );
    names.stop();
    await server.stop();
    relay.close();

    const workers = [];
    while (workers.length < 20) {
      workers.push(launch(["worker", "--workers", "2"], { env: { DATABASE_URL: direct.databaseUrl } }));
      await printed(workers.at(-1), /is running/);
    }
    const busy = await direct.start({ repetitions: 1000, budget: 5 });
    let most = 0;
    await until(async () => {
      const others =
        "SELECT FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()";
      most = Math.max(most, (await sql(direct.databaseUrl, others)).length);
      return (await direct.experiment(busy)).status === "COMPLETED";
    });
    report(
      "Connections of a server and twenty busy workers",
      `at most ${most}`,
      "97, Postgres's default",
      most <= 97,
    );
    await Promise.all(workers.map((worker) => worker.stop()));
  });
}
