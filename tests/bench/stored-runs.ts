import { connect } from "../../server/platform/database/connection.ts";
import { median } from "../support/numbers.ts";
import { report, sampleMs } from "./measure.ts";

const COMPARISON = `query ($id: ID!) { comparison(input: { experiments: [$id] }) {
  countedRuns series { id label } standings { wins ties losses meanRank }
  rows { instance cells { runs best mean median standardDeviation arpd paper { arpd best } test { pValue a12 verdict } } }
  boxes { size lowerWhisker lowerQuartile median upperQuartile upperWhisker outliers }
  convergence { evaluations bands { lowerQuartile median upperQuartile } } ecdf { evaluations curves { share } } } }`;

/** An experiment of seven variants on the ten instances, whose runs are copies of real ones. Gives its id. */
async function copyRuns(client, source, repetitions) {
  const { rows } = await client.query(
    `WITH experiment AS (
       INSERT INTO "Experiment" (uuid, kind, name, objective, "instanceNames")
       SELECT gen_random_uuid(), kind, 'copy', objective, "instanceNames" FROM "Experiment" WHERE id = $1 RETURNING id),
     variant AS (
       INSERT INTO "Variant" ("experimentId", method, algorithm, label, informed, deterministic, parameters, budget)
       SELECT id, 'SEARCH', 'rs', n::text, false, false, '{}', 400 FROM experiment, generate_series(0, 6) n RETURNING *),
     pair AS MATERIALIZED (
       SELECT nextval('"Run_id_seq"') AS copy, v."experimentId" AS experiment, v.id AS variant, n, r.*
       FROM variant v, generate_series(0, $2::int - 1) n, "Run" r
       WHERE r."variantId" = (SELECT min(id) FROM "Variant" WHERE "experimentId" = $1) + v.label::int % 5 AND r.seed = 1 + n % 30),
     run AS (
       INSERT INTO "Run" (id, "experimentId", "variantId", "instanceName", objective, seed, status, progress, evaluations,
         "bestValue", seconds, "workerId", "programVersion", "leaseUntil", "startedAt", "finishedAt")
       SELECT copy, experiment, variant, "instanceName", objective, n, status, progress, evaluations,
         "bestValue", seconds, "workerId", "programVersion", "leaseUntil", "startedAt", "finishedAt" FROM pair ORDER BY copy),
     detail AS (
       INSERT INTO "RunDetail" SELECT copy, tour, legs, improvements FROM pair JOIN "RunDetail" ON "runId" = pair.id)
     SELECT id FROM experiment`,
    [source, repetitions],
  );
  // What autovacuum would have done while so many runs came in.
  await client.query("VACUUM ANALYZE");
  return rows[0].id;
}

export async function storedRuns(server, source) {
  const client = await connect(server.databaseUrl);
  const comparisonMs = async (runs) => {
    const id = await copyRuns(client, source, runs / 70);
    return median(
      await sampleMs(9, async () => {
        if ((await server.gql(COMPARISON, { id })).comparison.countedRuns !== runs)
          throw new Error("Runs are missing.");
      }),
    );
  };
  const [small, large] = [await comparisonMs(2100), await comparisonMs(21_000)];
  report(
    "The comparison of 2,100 runs, with every chart",
    `${small.toFixed(0)} ms`,
    "under 200 ms",
    small < 200,
  );
  report(
    "The same of 21,000 runs",
    `${large.toFixed(0)} ms, ${(large / small).toFixed(1)}x`,
    "at most 12x",
    large / small <= 12,
  );

  await copyRuns(client, source, 1080);
  await client.end();
  const fields =
    "totalCount pageInfo { endCursor } nodes { id status seed evaluations bestValue instance { name } variant { label } }";
  const orders = ["ID", "BEST_VALUE", "INSTANCE", "SEED", "EVALUATIONS", "SECONDS", "FINISHED_AT"];
  const cases = [
    ...orders.flatMap((order) => [`orderBy: ${order}`, `orderBy: ${order}, descending: true`]),
    'filter: { instance: "30_42", status: COMPLETED }, orderBy: BEST_VALUE',
    'filter: { algorithm: "rs" }, descending: true',
  ];
  const times = [];
  for (const args of cases) {
    let after = null;
    const page = async () => {
      const { runs } = await server.gql(
        `query ($after: String) { runs(first: 100, after: $after, ${args}) { ${fields} } }`,
        { after },
      );
      after = runs.pageInfo.endCursor;
    };
    times.push(median(await sampleMs(15, page)));
  }
  const { totalCount } = (await server.gql("{ runs { totalCount } }")).runs;
  report(
    `A page of 100 runs and the total, with ${totalCount.toLocaleString("en-US")} stored`,
    `${times[0].toFixed(0)} ms; ${Math.max(...times).toFixed(0)} ms for the slowest of ${cases.length} orders and filters`,
    "under 50 ms",
    Math.max(...times) < 50,
  );
}
