import { beforeAll, expect, test } from "vitest";
import { button, card, field, openPage, textOf } from "../support/browser.ts";
import { sql, startServer } from "../support/service.ts";

let server;
beforeAll(async () => {
  server = await startServer();
});

const START = "mutation ($input: StartExperimentInput!) { startExperiment(input: $input) { id } }";
const sweepsOf = async (id) =>
  (
    await server.gql(`{ comparison(input: { experiments: [${id}] }) { sweeps {
      parameter instances caption lines { label points { value runs meanArpd lower upper } } } } }`)
  ).comparison.sweeps;
const average = (values) => values.reduce((sum, value) => sum + value) / values.length;

test("the form sweeps FAT-RLS's beta, and the experiment's page plots it", async (context) => {
  const page = await openPage(context, server, "/experiments/new/");
  for (const name of ["demo:10_42", "demo:10_73", "Add FAT-RLS"]) await button(page, name).click();
  await field(page, "Name").fill("Beta");
  await field(page, "Repetitions").fill("3");
  await field(page, "Budget, evaluations").fill("20");
  await field(page, "beta").fill("0.5, 2");
  await button(page, "Start the experiment").click();
  await textOf(card(page, "Algorithms")).toContain("beta must be a number from 1 to 100, not 0.5.");
  await field(page, "beta").fill("1, 2.5 7");
  await textOf(card(page, "Algorithms")).toContain("Sweeps 3 values: 1, 2.5, and 7.");
  await textOf(card(page, "Settings")).toContain("18 runs");
  await button(page, "Start the experiment").click();

  const plot = card(page, "Sweep of beta").getByRole("img", { name: /^Sweep of beta/ });
  await plot.waitFor();
  const id = new URL(page.url()).searchParams.get("id");
  await server.finished(id);
  await expect
    .poll(() => plot.locator("text").allTextContents())
    .toEqual(expect.arrayContaining(["1", "2.5", "7", "beta", "Mean ARPD, %"]));
  // For each value a stretch of the line, a marker, and an interval's bar and two caps.
  await expect.poll(() => plot.locator("path[stroke='#0072b2']").count()).toBe(3 * 5);
  const [meanArpd, lower, upper] = Object.values((await sweepsOf(id))[0].lines[0].points[1])
    .slice(2)
    .map((percent) => percent.toFixed(2));
  await expect
    .poll(async () => {
      await page.mouse.move(0, 0);
      await plot.hover({ position: { x: 0.35 * (await plot.boundingBox()).width, y: 100 } });
      return page.getByRole("tooltip").allInnerTexts();
    })
    .toEqual([expect.stringMatching(`beta = 2.5[^]*${meanArpd}% \\(${lower} to ${upper}\\)`)]);
});

test("lists expand into every combination, and every mean rests on the same instances and reference", async () => {
  const instances = ["demo:6_1", "demo:9_2", "demo:12_3"];
  const id = await server.start({
    instances,
    algorithms: [
      {
        algorithm: "fat-rls",
        label: "Mine",
        parameters: { beta: [4, 1], tabuSize: [2, 3], initialStrength: 3 },
      },
      { algorithm: "rs" },
    ],
    repetitions: 3,
    budget: 15,
  });
  const runs = await server.finished(id);
  const labels = [4, 1].flatMap((beta) => [2, 3].map((size) => `Mine (beta=${beta}, tabuSize=${size})`));
  expect([...new Set(runs.map(({ variant }) => variant.label))]).toEqual([...labels, "RS"]);

  const lost = runs.filter(
    ({ variant, instance }) => variant.label === labels[0] && instance.name === instances[2],
  );
  await sql(
    server.databaseUrl,
    `UPDATE "Run" SET status = 'CANCELLED' WHERE id IN (${lost.map((run) => run.id)})`,
  );
  const pointOf = (value, label) => {
    const deviations = instances.slice(0, 2).map((name) => {
      const here = runs.filter(({ instance }) => instance.name === name);
      const best = Math.min(...here.map(({ bestValue }) => bestValue));
      return here
        .filter(({ variant }) => variant.label === label)
        .map(({ bestValue }) => 100 * (bestValue / best - 1));
    });
    const meanArpd = average(deviations.map(average));
    // With three runs, the variance of a mean is half of the mean squared deviation.
    const [a, b] = deviations.map((own) => average(own.map((one) => (one - average(own)) ** 2)) / 2);
    const t = { 2: 4.3027, 3: 3.1824, 4: 2.7764 }[Math.floor((2 * (a + b) ** 2) / (a ** 2 + b ** 2))];
    const [lower, upper] = [-t, t].map((reach) =>
      expect.closeTo(meanArpd + (reach * Math.sqrt(a + b)) / 2, 2),
    );
    return { value, runs: 6, meanArpd: expect.closeTo(meanArpd, 9), lower, upper };
  };
  const [beta, tabuSize, ...others] = await sweepsOf(id);
  expect(beta).toEqual({
    parameter: "beta",
    caption: expect.stringMatching(/on 2 instances.*Left out.*: demo:12_3\./),
    instances: instances.slice(0, 2),
    lines: [2, 3].map((size) => ({
      label: `FAT-RLS (tabuSize=${size})`,
      points: [1, 4].map((value) => pointOf(value, `Mine (beta=${value}, tabuSize=${size})`)),
    })),
  });
  expect([tabuSize.lines.map(({ label }) => label), others]).toEqual([
    ["FAT-RLS (beta=4)", "FAT-RLS (beta=1)"],
    [],
  ]);
});

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

test.for([
  [{ beta: [] }, "algorithms.1.parameters.beta", "empty"],
  [{ beta: [2, 3, 2] }, "algorithms.1.parameters.beta", "2 is listed twice"],
  [{ beta: [2, [3]] }, "algorithms.1.parameters.beta", "must be a number"],
  [{ beta: upTo(8), tabuSize: upTo(7) }, "algorithms.1.parameters.tabuSize", "56 variants"],
  [{ tabuSize: upTo(49) }, "algorithms", "51 were given"],
  [{ beta: [4, 6] }, "algorithms.1", '"FAT-RLS (beta=6)" is listed twice'],
])("a bad sweep is refused at its place in the request: %j", async ([parameters, field, message]) => {
  const algorithms = [{ beta: [5, 6] }, parameters].map((own) => ({ algorithm: "fat-rls", parameters: own }));
  expect(
    await server.refusal(START, { input: { name: "bad", instances: ["demo:6_1"], algorithms } }),
  ).toMatchObject({
    field,
    message: expect.stringContaining(message),
  });
});
