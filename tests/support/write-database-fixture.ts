// `npm run fixture`, after adding a migration: saves a small database with a row in every table, what the API says
// of it, and an export. Every later version must give the same answers.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { readMigrations } from "../../server/platform/database/migrate.ts";
import { until } from "./client.ts";
import { demoInstance } from "./instances.ts";
import { launch, serving } from "./processes.ts";

const query = `{
  members { name role tokens { label } }
  catalogs { name size owner { name } rows { nodes { asteroid { name aAu nodeDeg periDeg } } } }
  reports(first: 1) { nodes { name notes owner { name } deletedExperiments } }
  experiments(first: 10) { nodes {
    id kind name notes objective status createdAt owner { name } tags archived baselines { name runs }
    instances { name fingerprint mission { maxWaitDays } asteroids { name e } }
    variants { method label parameters budget source }
    runs(first: 10) { nodes {
      seed status evaluations bestValue bestTour proved work finishedAt log { stderr gitCommit gitDirty }
      legs { waitDays transitDays deltaVKmPerS } improvements { evaluation value } trace(first: 5) { value tour }
    } }
  } }
}`;

const dataDir = mkdtempSync(join(tmpdir(), "arplab-fixture-"));
const open = await serving(
  launch(["serve", "--port", "0", "--data-dir", dataDir], { env: { ARPLAB_DATA_SOURCE: dataDir } }),
);
try {
  for (const { name } of (await open.gql("{ instances { nodes { name } } }")).instances.nodes) {
    await open.gql(`mutation { deleteInstance(name: "${name}") }`);
  }
  const token = (await open.gql('mutation { addMember(name: "admin", role: ADMIN) { secret } }')).addMember
    .secret;
  const server = open.as(token);
  const mutate = async (change, variables) => Object.values(await server.gql(change, variables))[0];

  const text = [
    "name,epoch_mjd,a,e,i,node,peri,ma",
    ...demoInstance(4).asteroids.map((row) => Object.values(row).join()),
  ].join("\n");
  const upload = await mutate("mutation ($text: String) { uploadElements(file: { text: $text }) { id } }", {
    text,
  });
  await mutate(`mutation { createCatalog(upload: ${upload.id}, name: "belt") { id } }`);
  await mutate(
    `mutation { createInstance(input: { name: "list", upload: ${upload.id}, mission: { maxWaitDays: 50 } }) { name } }`,
  );

  const algorithms = [{ algorithm: "fat-rls", parameters: { beta: 2 } }, { algorithm: "gnn" }];
  const id = await server.start({
    name: "Ünïcode",
    notes: "two\nlines",
    instances: ["list", "belt:3_1"],
    algorithms,
    budget: 3,
  });
  const [run] = await server.finished(id);
  for (const plan of ['planTour(input: { instance: "list", mode: EXACT })', `retimeRun(id: ${run.id})`]) {
    await server.finished((await mutate(`mutation { ${plan} { experiment { id } } }`)).experiment.id);
  }
  await mutate(
    'mutation { designMission(input: { catalog: "belt", visit: 1, work: 10 }, requestId: "1") { id } }',
  );
  await until(async () => (await server.gql("{ design(id: 1) { experiment { id } } }")).design.experiment);
  const external = await mutate(
    'mutation { createExternalExperiment(input: { name: "external", budget: 1 }) { id } }',
  );
  const opened = await mutate(
    `mutation { openExternalRun(input: { experiment: ${external.id}, instance: "demo:3_1", algorithm: "own" }) { id } }`,
  );
  await mutate(
    `mutation { evaluateTours(run: ${opened.id}, requestId: "1", tours: [[2, 0, 1]]) { remaining } }`,
  );
  await mutate(
    `mutation { logExternalRun(id: ${opened.id}, input: { stderr: "a\\tb", gitCommit: "c0ffee0", gitDirty: true }) }`,
  );
  await mutate(
    `mutation { updateExperiment(id: ${external.id}, input: { tags: ["β"], archived: true }) { id } }`,
  );
  const compared = await mutate(
    `mutation { compareAgainst(id: ${external.id}, input: { against: ["rs"] }) { id } }`,
  );
  await until(async () => (await server.gql("{ workload { totalCount } }")).workload.totalCount === 0);
  await mutate(
    `mutation { saveReport(input: { name: "report", notes: "notes", comparison: { experiments: [${compared.id}] } }) { id } }`,
  );
  const body = await (await server.fetch(`/exports/experiments/${external.id}/traces.csv`)).text();
  await server.fetch("/imports?source=elsewhere", { method: "POST", body });

  const exported = await (await server.fetch(`/exports/experiments/${id}/experiment.json`)).json();
  const folder = join("tests/fixtures/databases", readMigrations().at(-1).name);
  await launch(["backup", join(dataDir, "backup"), "--data-dir", dataDir]).exited;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "backup.txt"), gunzipSync(readFileSync(join(dataDir, "backup"))), {
    flag: "wx",
  });
  writeFileSync(
    join(folder, "expected.json"),
    `${JSON.stringify({ token, query, data: await server.gql(query), exported })}\n`,
  );
  console.log(`Wrote ${folder}`);
} finally {
  await open.stop();
  rmSync(dataDir, { recursive: true });
}
