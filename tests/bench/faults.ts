import { setTimeout as sleep } from "node:timers/promises";
import { ENDLESS, follow, stalledSubscriber, until } from "../support/client.ts";
import { launch, printed } from "../support/processes.ts";
import { memoryMb, report, timeMs, withServer } from "./measure.ts";

const QUICKLY = { intervalMs: 5 };

export function faults() {
  return withServer(0, async (server) => {
    const startWorker = async () => {
      const worker = launch(["worker", "--workers", "1"], { env: { DATABASE_URL: server.databaseUrl } });
      await printed(worker, /is running/);
      return worker;
    };
    const runOf = async (id) => (await server.runs(id, "status attempt evaluations"))[0];
    const id = await server.start(ENDLESS);
    let holder = await startWorker();
    await until(async () => (await runOf(id)).evaluations > 0);

    for (const [signal, limitMs, target] of [
      ["SIGKILL", 30_000, "under 30 s"],
      ["SIGTERM", 1000, "at once"],
    ]) {
      const [{ attempt }, next] = [await runOf(id), await startWorker()];
      const ms = await timeMs(
        () => (void holder.stop(signal), until(async () => (await runOf(id)).attempt > attempt, QUICKLY)),
      );
      report(
        `From ${signal} of a worker to its run starting on another`,
        `${(ms / 1000).toFixed(2)} s`,
        target,
        ms < limitMs,
      );
      holder = next;
    }

    await sleep(1000);
    const waiting = await server.start(ENDLESS);
    const ms = await timeMs(async () => {
      await server.gql(`mutation { cancelExperiment(id: ${id}) { id } }`);
      await until(async () => (await runOf(waiting)).status === "RUNNING", QUICKLY);
    });
    report(
      "From cancelling a run to its thread taking the next",
      `${ms.toFixed(0)} ms`,
      "under 1 s",
      ms < 1000,
    );
    await holder.stop();
  });
}

export function subscribers() {
  return withServer(1, async (server) => {
    const id = await server.start({ instances: ["30_42"], repetitions: 5000 });
    const heavy = "runs(first: 200) { nodes { legs { waitDays transitDays deltaVKmPerS } } }";
    const stalled = await stalledSubscriber(
      server,
      `subscription { experimentUpdated(id: ${id}) { ${heavy} } }`,
    );
    const others = Array.from({ length: 199 }, () =>
      follow(
        server.socket(),
        `subscription { experimentUpdated(id: ${id}) { progress counts { completed } } }`,
      ),
    );
    const memory = [];
    for (let sample = 0; sample < 4; sample++) {
      await sleep(15_000);
      memory.push(memoryMb(server));
    }
    const fewest = Math.min(...others.map(({ events }) => events.length));
    report(
      "Memory with 200 subscribers, one of them stalled",
      `${memory.map((mb) => mb.toFixed(0)).join(", ")} MB at 15 s intervals; the others got ${fewest} updates or more`,
      "bounded",
      memory[3] < 1.1 * memory[1],
    );
    stalled.terminate();
  });
}
