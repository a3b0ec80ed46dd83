import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "../../shared/random/random.ts";
import { follow } from "../support/client.ts";
import { percentile, report, sampleMs, timeMs, withServer } from "./measure.ts";

const spread = (times) =>
  `median ${percentile(times, 0.5).toFixed(1)} ms, p99 ${percentile(times, 0.99).toFixed(1)} ms`;

export function interactive() {
  return withServer(2, async (server) => {
    const demoMs = await timeMs(async () => {
      const { id } = (await server.gql("mutation { startDemo { id } }")).startDemo;
      await follow(server.socket(), `subscription { experimentUpdated(id: ${id}) { status } }`).ended;
    });
    report(
      "The demo, from the click to the last run",
      `${(demoMs / 1000).toFixed(1)} s`,
      "under 15 s",
      demoMs < 15_000,
    );

    const experiment = (
      await server.gql('mutation { createExternalExperiment(input: { name: "own", budget: 1000 }) { id } }')
    ).createExternalExperiment.id;
    const { id: run } = (
      await server.gql(
        `mutation { openExternalRun(input: { experiment: ${experiment}, instance: "30_42", algorithm: "own" }) { id } }`,
      )
    ).openExternalRun;
    const random = new Random(1);
    const evaluate = `mutation ($id: String!, $tours: [[Int!]!]!) { evaluateTours(run: ${run}, requestId: $id, tours: $tours) { values } }`;
    const trips = await sampleMs(1000, (call) =>
      server.gql(evaluate, { id: String(call), tours: [random.permutation(30)] }),
    );
    report(
      "An external run's round trip, one tour at n = 30",
      spread(trips),
      "under 10 ms",
      percentile(trips, 0.5) < 10,
    );

    const { id } = (await server.gql("mutation { reproducePaper { id } }")).reproducePaper;
    const times = [];
    for (let call = 0; call < 1000; call++, await sleep(10)) {
      times.push(await timeMs(() => server.gql("{ run(id: 1) { status bestValue instance { name } } }")));
    }
    if ((await server.experiment(id)).counts.queued === 0) throw new Error("The workers fell idle.");
    report(
      "A simple query while all workers are busy",
      spread(times),
      "p99 under 100 ms",
      percentile(times, 0.99) < 100,
    );

    const instances = Array.from({ length: 200 }, (_, seed) => `1000_${seed}`);
    const refusals = [
      () => server.start({ instances, repetitions: 500 }),
      () => server.gql(`{ ${"version ".repeat(20_000)} }`),
      () => server.gql("{ version }", { padding: "x".repeat(11 * 2 ** 20) }),
    ];
    const refusedMs = await sampleMs(refusals.length, (index) =>
      refusals[index]().then(
        () => Promise.reject(new Error("It was not refused.")),
        (error) => error.message.includes("LIMIT_EXCEEDED") || Promise.reject(error),
      ),
    );
    report(
      "The slowest of three refusals past a limit, meanwhile",
      `${Math.max(...refusedMs).toFixed(0)} ms`,
      "under 1 s",
      Math.max(...refusedMs) < 1000,
    );
  });
}
