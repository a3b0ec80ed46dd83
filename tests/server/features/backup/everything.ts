// Stores something of every kind. The backup test fails until a new table or enum value has its place here.
import { demoInstance } from "../../../support/instances.ts";
import { asCsv } from "../../../support/near-earth.ts";
import { endedDesign, startDesign, startPlan } from "../../../support/searches.ts";
import { sql } from "../../../support/service.ts";

/** `admin` is a client of a server with a worker. Gives the id of a finished experiment. */
export async function storeEverything(admin, databaseUrl) {
  const mutate = async (call) => Object.values(await admin.gql(`mutation { ${call} }`))[0];
  const post = async (path, body) => (await admin.fetch(path, { method: "POST", body })).json();
  await admin.addMember("member");
  await admin.addMember("viewer", "VIEWER");

  const upload = await post("/uploads", asCsv(demoInstance(4).asteroids));
  await mutate(`createCatalog(upload: ${upload.id}, name: "belt") { id }`);
  await mutate(`createInstance(input: { name: "list", upload: ${upload.id} }) { name }`);
  const tricky = { name: "\\. tricky", notes: "a\n\\.\n\tb\r ünï" };
  const done = await admin.start({ ...tricky, instances: ["list", "belt:3_1", "demo:3_1"], budget: 5 });
  const [run] = await admin.finished(done);
  for (const mode of ["BEAM", "FREE_TIMING", "EXACT"])
    await admin.finished(await startPlan(admin, { instance: "list", mode, work: 5 }));
  await admin.finished(
    (await mutate(`retimeRun(id: ${run.id}, requestId: "1") { experiment { id } }`)).experiment.id,
  );
  await endedDesign(admin, await startDesign(admin, { work: 5 }));

  const external = await mutate('createExternalExperiment(input: { name: "external", budget: 1 }) { id }');
  const open = async (seed) =>
    (
      await mutate(
        `openExternalRun(input: { experiment: ${external.id}, instance: "demo:3_1", algorithm: "own", seed: ${seed} }) { id }`,
      )
    ).id;
  await mutate(`evaluateTours(run: ${await open(1)}, requestId: "1", tours: [[2, 0, 1]]) { remaining }`);
  await mutate(`failExternalRun(id: ${await open(2)}, reason: "It crashed.") { id }`);
  await mutate(`cancelRun(id: ${await open(3)}) { id }`);
  await open(4);
  await post(
    "/imports?source=elsewhere",
    await (await admin.fetch(`/exports/experiments/${external.id}/traces.csv`)).text(),
  );

  await sql(
    databaseUrl,
    // A real benchmark instance would need the download.
    `UPDATE "Instance" SET kind = 'BENCHMARK' WHERE name = 'demo:10_42';
    INSERT INTO "Baseline" ("experimentId", name, label, "variantId", seeds) VALUES (${external.id}, 'rs', 'RS', 1, '{1}');
    INSERT INTO "Report" (name, notes, experiments, choices, "ownerId") VALUES ('=Chapter β', E'a\\nb', '[{"id": 1, "name": "gone"}]', '{"input": {}}', 1);
    INSERT INTO "Request" (key, digest, "reportId") VALUES ('0 report', 'digest', 1);
    UPDATE "Experiment" SET tags = ARRAY['a "b"', '{β}'], archived = true WHERE id = ${external.id};
    INSERT INTO "RunLog" VALUES (${run.id}, E'a\\twarning\\n', 'c0ffee', true);
    UPDATE "Variant" SET mixed = true WHERE "experimentId" = ${external.id};
    UPDATE "Run" SET "finalOnly" = true WHERE fingerprint IS NOT NULL`,
  );
  return done;
}
