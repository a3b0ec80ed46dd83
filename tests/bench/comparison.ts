// The largest comparisons that are accepted, on made-up runs, and how long another request waits meanwhile.
import { connect } from "../../server/platform/database/connection.ts";
import { overHttp, reportWait } from "./hosting.ts";
import { withServer } from "./measure.ts";

const everything = (ids) => `{ comparison(input: { experiments: [${ids}], holm: true }) {
  summary countedRuns series { id label } standings { wins ties losses meanRank } friedman { pValue groups }
  rows { instance cells { runs best mean median standardDeviation arpd paper { arpd } test { pValue a12 verdict } } }
  table(kind: ARPD, format: LATEX) boxes { size lowerWhisker lowerQuartile median upperQuartile upperWhisker outliers }
  convergence(points: 400) { bands { lowerQuartile median upperQuartile } }
  ecdf(points: 400, targetsPercent: [${[...Array(100).keys()]}]) { curves { share } } } }`;

/** Completes every queued run with 20 random improvements, which is about what FAT-RLS makes. */
async function complete(databaseUrl) {
  const client = await connect(databaseUrl);
  const { rows } = await client.query(`UPDATE "Run" SET status = 'COMPLETED', evaluations = 400, revision = 1,
    "objectiveRevision" = 1, "effectiveParameters" = '{}' WHERE status = 'QUEUED' RETURNING id`);
  const curve = () =>
    Buffer.from(
      Float64Array.from({ length: 40 }, (_, at) => (at % 2 ? 900 - 10 * (at + Math.random()) : 1 + 10 * at))
        .buffer,
    );
  await client.query(
    `INSERT INTO "RunDetail" ("runId", tour, improvements) SELECT id, '', curve FROM unnest($1::int[], $2::bytea[]) run(id, curve)`,
    [rows.map(({ id }) => id), rows.map(curve)],
  );
  await client.query("DELETE FROM graphile_worker._private_jobs");
  await client.query("VACUUM ANALYZE");
  await client.end();
}

export async function comparison() {
  for (const [series, instances] of [
    [100, 200],
    [2, 1],
  ]) {
    await withServer(0, async (server) => {
      const ids = [];
      for (const half of [0, 1]) {
        const algorithms = Array.from({ length: series / 2 }, (_, at) => ({
          algorithm: "fat-rls",
          parameters: { beta: 2 + half + at / 64 },
        }));
        const names = Array.from({ length: instances }, (_, seed) => `demo:${5 + (seed % 20)}_${seed}`);
        ids.push(
          await server.start({ instances: names, algorithms, repetitions: 100_000 / series / instances }),
        );
      }
      await complete(server.databaseUrl);
      const { countedRuns } = (
        await server.gql(`{ comparison(input: { experiments: [${ids}] }) { countedRuns } }`)
      ).comparison;
      if (countedRuns !== 100_000) throw new Error("Runs are missing.");
      const what = `a comparison of 100,000 runs, ${series} series × ${instances}, with every chart`;
      await reportWait(server, what, () => overHttp(server, everything(ids)));
    });
  }
}
