import { beforeAll, expect, test } from "vitest";
import { sql, startServer } from "../../../support/service.ts";

let admin, member, databaseUrl;
beforeAll(async () => {
  const open = await startServer();
  await open.finished(await open.start({ budget: 5 }));
  admin = await open.addMember("admin", "ADMIN");
  member = await admin.addMember("member");
  databaseUrl = open.databaseUrl;
});

const send = async (by, call) => Object.values(await by.gql(`mutation { ${call} { id } }`))[0].id;
const start = (requestId, parameters = "{}") =>
  `startExperiment(requestId: "${requestId}", input: { name: "x", instances: ["demo:5_1"], budget: 5, repetitions: 1,
    algorithms: [{ algorithm: "fat-rls", parameters: ${parameters} }] })`;
const made = async () =>
  (
    await sql(
      databaseUrl,
      `SELECT ((SELECT count(*) FROM "Design") + count(*))::int AS n FROM "Experiment"
    WHERE id NOT IN (SELECT "experimentId" FROM "Design" WHERE "experimentId" IS NOT NULL)`,
    )
  )[0].n;

test.each([
  start("a"),
  'planTour(requestId: "b", input: { instance: "demo:5_1", work: 1 })',
  'retimeRun(requestId: "c", id: 1)',
  'designMission(requestId: "d", input: { catalog: "demo", rows: [1, 2, 3], visit: 1, work: 1 })',
  'createExternalExperiment(requestId: "e", input: { name: "x" })',
  'reproducePaper(requestId: "f", input: { algorithms: ["rs"], instances: ["demo:5_1"], repetitions: 1, budget: 5 })',
  'startDemo(requestId: "g")',
])("sent four times at once and then again, a request makes one thing (%#)", async (call) => {
  const before = await made();
  const ids = await Promise.all([0, 1, 2, 3].map(() => send(member, call)));
  expect(new Set([...ids, await send(member, call)]).size).toBe(1);
  expect(await made()).toBe(before + 1);
});

test("a request id belongs to one member and one content, and a refusal does not use it up", async () => {
  const refusal = (call) => member.refusal(`mutation { ${call} { id } }`);
  expect(await refusal(start("own", "{ beta: -1 }"))).toMatchObject({ code: "BAD_USER_INPUT" });
  const id = await send(member, start("own"));
  expect(await send(admin, start("own"))).not.toBe(id);
  expect(await refusal(start("own", "{ beta: 2 }"))).toMatchObject({ code: "CONFLICT", field: "requestId" });
  expect(await refusal(start(""))).toMatchObject({ code: "BAD_USER_INPUT", field: "requestId" });
  await member.gql(`mutation { deleteExperiment(id: ${id}) }`);
  expect(await refusal(start("own"))).toMatchObject({ code: "NOT_FOUND", field: "requestId" });
});
