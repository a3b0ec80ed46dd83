import { beforeAll, expect, test } from "vitest";
import { Random } from "../../../../shared/random/random.ts";
import { follow, until } from "../../../support/client.ts";
import { exportOf, externalRuns, importText } from "../../../support/exchange.ts";
import { sql, startServer } from "../../../support/service.ts";
import { addTeam, updateExperiment } from "../../../support/team.ts";

let server, ana, ben, viewer;
beforeAll(async () => {
  server = await startServer();
  ({ ana, ben, viewer } = await addTeam(server, { ana: "MEMBER", ben: "MEMBER", viewer: "VIEWER" }));
});

const LIST = `query ($filter: ExperimentFilter, $orderBy: ExperimentOrder, $descending: Boolean, $after: String) {
  experiments(filter: $filter, orderBy: $orderBy, descending: $descending, first: 2, after: $after) {
    nodes { id } pageInfo { hasNextPage endCursor } } }`;
async function found(filter, order = {}, after = null) {
  const { nodes, pageInfo } = (await viewer.gql(LIST, { filter, ...order, after })).experiments;
  const more = pageInfo.hasNextPage ? await found(filter, order, pageInfo.endCursor) : [];
  return [...nodes.map(({ id }) => id), ...more];
}
const withBeta = (beta, label) => ({
  budget: 5,
  algorithms: [{ algorithm: "fat-rls", label, parameters: { beta } }],
});
const resultOf = async (id) =>
  (await ana.gql(`{ experiment(id: ${id}) { result { value text } } }`)).experiment.result;

test("a search looks in names, notes, tags and parameters, and takes its text as text", async () => {
  const five = await ana.start({
    name: "Cooling",
    notes: "Command: python3 anneal.py",
    ...withBeta(5, "Mine"),
  });
  const fifty = await ben.start({ name: "100% (a+b) [x", ...withBeta([50, 5.5]) });
  await updateExperiment(ben, fifty, { tags: ["Thesis ch. 4"] });
  for (const [search, ids] of [
    ["ANNEAL.py cool", [five]],
    ["thesis", [fifty]],
    ["beta=5", [five]],
    ["BETA=5.0", [five]],
    ["beta=5.5", [fifty]],
    ["beta=(", []],
    ["(a+b) [x", [fifty]],
    ["%", [fifty]],
    [`#${five}`, [five]],
    ["anneal thesis", []],
  ])
    expect(await found({ search }), search).toEqual(ids);
  expect([await found({ name: "anneal" }), await found({ tag: "thesis CH. 4" })]).toEqual([[], [fifty]]);
});

test("the list sorts across pages, and the archive hides only when asked", async () => {
  const [b, a, c] = [
    await ben.start({ name: "sorted b", budget: 9 }),
    await ana.start({ name: "Sorted a", budget: 7 }),
    await ana.start({ name: "sorted c", budget: 8 }),
  ];
  const filter = { name: "sorted" };
  expect(await found(filter, { orderBy: "NAME" })).toEqual([a, b, c]);
  expect(await found(filter, { orderBy: "BUDGET", descending: true })).toEqual([b, c, a]);
  expect(await found(filter, { orderBy: "OWNER" })).toEqual([c, a, b]);
  await updateExperiment(ana, a, { archived: true });
  const lists = await Promise.all([null, false, true].map((archived) => found({ ...filter, archived })));
  expect(lists).toEqual([[c, a, b], [c, b], [a]]);
});

test("tags have limits and an owner, and survive export and import", async () => {
  const id = await ana.start({ budget: 5 });
  await ana.finished(id);
  await Promise.all(["a", "b", "c"].map((tag) => updateExperiment(ana, id, { addTags: [tag] })));
  const { tags } = await updateExperiment(ana, id, {
    addTags: [" =β<i> ", "A"],
    removeTags: ["B"],
    archived: true,
  });
  expect(tags.toSorted()).toEqual(["=β<i>", "a", "c"]);
  for (const [api, wrong, message] of [
    [ana, ["x,y"], "no comma"],
    [ana, [" "], "cannot be a tag"],
    [ana, ["x".repeat(41)], "1 to 40 characters"],
    [ana, Array.from({ length: 18 }, (_, at) => `t${at}`), "at most 20 tags"],
    [ben, ["mine"], "Only its owner"],
    [viewer, ["mine"], "role member"],
  ])
    await expect(updateExperiment(api, id, { addTags: wrong })).rejects.toThrow(message);
  const exported = await exportOf(ana, id, "experiment.json");
  await ana.gql(`mutation { deleteExperiment(id: ${id}) }`);
  const { experimentId } = await importText(server, exported);
  expect((await ana.gql(`{ experiment(id: ${experimentId}) { tags archived } }`)).experiment).toEqual({
    tags,
    archived: true,
  });
});

test("a result is the lowest mean, and there is none where runs were lost", async () => {
  const algorithms = [{ algorithm: "rs" }, { algorithm: "gnn" }];
  const id = await ana.start({ instances: ["demo:9_1", "demo:12_1"], algorithms, repetitions: 3, budget: 2 });
  const runs = await ana.finished(id);
  const meanOf = (label) => {
    const own = runs.filter(({ variant }) => variant.label === label);
    return own.reduce((sum, { bestValue }) => sum + bestValue / own.length, 0);
  };
  expect(meanOf("GNN")).toBeLessThan(meanOf("RS"));
  expect(await resultOf(id)).toEqual({
    value: expect.closeTo(meanOf("GNN"), 9),
    text: "mean of GNN, the best of 2 algorithms",
  });
  const own = await externalRuns(ana, new Random(1), { budget: 3, lengths: [3, 1] });
  expect(await resultOf(own)).toEqual({ value: null, text: "1 of 2 runs cancelled" });
  expect((await ana.gql("{ algorithmNames }")).algorithmNames).toEqual(
    expect.arrayContaining(["fat-rls", "own"]),
  );
});

test("a script hears when any of its owner's experiments has ended, even across a lost connection", async () => {
  const { events } = follow(
    viewer.socket(),
    'subscription { experimentsUpdated(filter: { owner: "ana", active: false }) { id status } }',
  );
  const heard = () => events;
  // It sends nothing at first, so a change is made until one is heard.
  const first = await ana.start({ budget: 5 });
  await until(async () => (await updateExperiment(ana, first, { notes: "" })) && events.length > 0);
  const [other, own] = [await ben.start({ budget: 5 }), await ana.start({ budget: 5 })];
  await ben.finished(other);
  await expect.poll(heard).toContainEqual({ id: own, status: "COMPLETED" });

  const missed = await externalRuns(ana, new Random(1), { budget: 1, lengths: [1] });
  await expect.poll(heard).toContainEqual({ id: missed, status: "COMPLETED" });
  await sql(
    server.databaseUrl,
    `UPDATE "Run" SET status = 'FAILED', "finishedAt" = now() WHERE "experimentId" = ${missed}`,
  );
  await sql(
    server.databaseUrl,
    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()",
  );
  await expect.poll(heard).toContainEqual({ id: missed, status: "FAILED" });
  expect(heard().filter(({ id, status }) => id === other || /QUEUED|RUNNING/.test(status))).toEqual([]);
});
