import { packDetail, packTrace } from "../../server/features/runs/codec.ts";
import { connect } from "../../server/platform/database/connection.ts";

/** Numbers that differ from run to run, from evaluation to evaluation and along a tour. Both count from 0. */
export const madeUpValue = (run, evaluation) => 1000 + run + evaluation / 7;
export const madeUpTour = (run, evaluation, size) =>
  Array.from({ length: size }, (_, place) => (run + 3 * evaluation + place) % size);

/** Completed runs with whole traces, stored without computing them, on a server with no worker. Gives the experiment. */
export async function storeMadeUpTraces(server, { runs, evaluations, size }) {
  const id = await server.start({ instances: [`demo:${size}_1`], repetitions: runs, budget: evaluations });
  const client = await connect(server.databaseUrl);
  const { rows } = await client.query(
    `UPDATE "Run" SET status = 'COMPLETED', evaluations = $2, "bestValue" = 1000 WHERE "experimentId" = $1 RETURNING id, seed`,
    [id, evaluations],
  );
  for (const { id: runId, seed } of rows) {
    const values = Float64Array.from({ length: evaluations }, (_, step) => madeUpValue(seed - 1, step));
    const tours = new Uint16Array(evaluations * size);
    for (let step = 0; step < evaluations; step++) tours.set(madeUpTour(seed - 1, step, size), step * size);
    const legs = Array(size).fill({ waitDays: 1 / 3, transitDays: 200 / 3, deltaVKmPerS: 20 / 3 });
    const detail = packDetail({ tour: madeUpTour(seed - 1, 0, size), legs, improvements: [] });
    await client.query(
      'INSERT INTO "RunDetail" ("runId", tour, legs, improvements) VALUES ($1, $2, $3, $4)',
      [runId, detail.tour, detail.legs, detail.improvements],
    );
    for (const chunk of packTrace(values, tours)) {
      await client.query(
        'INSERT INTO "TraceChunk" ("runId", "firstEvaluation", "values", tours) VALUES ($1, $2, $3, $4)',
        [runId, chunk.firstEvaluation, chunk.values, chunk.tours],
      );
    }
  }
  await client.end();
  return id;
}
