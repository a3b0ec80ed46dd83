// A year of a team's work, made up: 200 runs an experiment, and half of the experiments on the paper's benchmark.
import { readFileSync } from "node:fs";
import { connect } from "../../server/platform/database/connection.ts";
import { PAPER_INSTANCES } from "../../shared/problem/generator.ts";
import { median } from "../support/numbers.ts";
import { report, sampleMs, withServer } from "./measure.ts";

/** The dashboard's own operation, with the fragments that it uses. */
function operation(...paths) {
  return paths
    .map((path) => /`\s*((?:query|fragment) [^`]*)`/.exec(readFileSync(`web/features/${path}`, "utf8"))[1])
    .join("\n");
}

async function fill(server, experiments) {
  const demo = PAPER_INSTANCES.map((name) => `demo:${name}`);
  const client = await connect(server.databaseUrl);
  const curve = Buffer.from(
    Float64Array.from({ length: 38 }, (_, at) => (at % 2 ? 2000 - 20 * at : 1 + 2 * at)).buffer,
  );
  await client.query(
    `INSERT INTO "Experiment" (uuid, kind, name, notes, tags, archived, objective, "instanceNames", budget)
     SELECT gen_random_uuid(), 'EXTERNAL', 'SA ' || n % 50, 'Command: python3 anneal_' || n % 300 || '.py --temp {temp}',
       ARRAY['topic ' || n % 20], n % 10 = 1, 'arp-2022', CASE WHEN n % 4 = 3 THEN $3::text[] ELSE $2::text[] END,
       CASE WHEN n % 4 = 2 THEN 100 ELSE 400 END FROM generate_series(1, $1::int) n`,
    [experiments, PAPER_INSTANCES, demo],
  );
  await client.query(`
    INSERT INTO "Variant" ("experimentId", method, algorithm, label, informed, deterministic, parameters, budget)
    SELECT id, 'EXTERNAL', name, name || ' (temp=' || id * 2 + k || ')', false, false, jsonb_build_object('temp', id * 2 + k), budget
    FROM "Experiment", generate_series(0, 1) k ORDER BY id, k`);
  await client.query(`
    INSERT INTO "Run" ("experimentId", "variantId", "instanceName", objective, seed, status, progress, evaluations, "bestValue",
      seconds, "objectiveRevision", "programVersion", "startedAt", "finishedAt")
    SELECT e.id, v.id, i.name, objective, s, 'COMPLETED', 1, e.budget, i.size * (36 + v.id % 97 / 30.0 + 3 * random()), 1, 2, '0.3.0', now(), now()
    FROM "Experiment" e JOIN "Variant" v ON v."experimentId" = e.id JOIN "Instance" i ON i.name = ANY("instanceNames"),
      generate_series(1, 10) s ORDER BY e.id, s, v.id`);
  // Twenty improvements, of which the last is the run's value. Postgres sends a double big-endian, and they are stored the other way.
  await client.query(
    `INSERT INTO "RunDetail" ("runId", tour, improvements)
     SELECT id, '', $1::bytea || $2::bytea || reverse(float8send("bestValue")) FROM "Run"`,
    [curve, Buffer.from(Float64Array.of(90).buffer)],
  );
  await client.query("VACUUM ANALYZE");
  await client.end();
}

export async function team() {
  const list = operation("experiments/experiments-page.tsx", "experiments/listed.ts");
  const home = operation(
    "home/overview.ts",
    "experiments/summary.ts",
    "experiments/listed.ts",
    "instances/best-run.ts",
  );
  const page = (filter, order = {}) => [
    list,
    { filter: { archived: false, ...filter }, first: 25, ...order },
  ];
  const cases = [
    [
      "A page of the list, with results",
      150,
      [page({}), page({}, { orderBy: "BUDGET" }), page({ status: "COMPLETED" })],
    ],
    [
      "A search",
      150,
      [page({ search: "anneal_7" }), page({ search: "SA temp=26" }), page({ tag: "topic 3" })],
    ],
    ["The home page", 150, [[home, {}]]],
    ["Standings", 1000, [[operation("standings/operations.ts"), { input: {} }]]],
  ];
  for (const experiments of [500, 5000]) {
    await withServer(0, async (server) => {
      await fill(server, experiments);
      const { totalCount } = (await server.gql("{ runs { totalCount } }")).runs;
      for (const [what, limitMs, requests] of cases) {
        const times = [];
        for (const request of requests) {
          const answer = await server.gql(...request);
          if ((answer.experiments?.nodes ?? answer.recent?.nodes ?? answer.standings.series).length === 0)
            throw new Error(`${what} is empty.`);
          times.push(median(await sampleMs(9, () => server.gql(...request))));
        }
        const size = `${experiments.toLocaleString("en-US")} experiments and ${totalCount.toLocaleString("en-US")} runs`;
        const ms = Math.max(...times);
        report(
          `${what}, with ${size}`,
          `${times.map((time) => time.toFixed(0)).join(", ")} ms`,
          `under ${limitMs} ms`,
          ms < limitMs,
        );
      }
    });
  }
}
