import { beforeAll, expect, test } from "vitest";
import {
  button,
  card,
  countOf,
  field,
  link,
  openPage,
  pageHeader,
  rowsOf,
  textOf,
} from "../support/browser.ts";
import { startServer, startWorker } from "../support/service.ts";

// It has no worker until the first test has seen its run queued.
let server;
beforeAll(async () => {
  server = await startServer({ workers: 0 });
});

let worker;
const ensureWorker = () => (worker ??= startWorker(server.databaseUrl));

test("a run started in the form finishes without a reload", async (context) => {
  const page = await openPage(context, server, "/experiments/");
  await link(page, "New experiment").click();
  await button(page, "demo:10_42").click();
  await button(page, "Add FAT-RLS").click();
  await field(page, "Name").fill("First try");
  await field(page, "Repetitions").fill("1");
  await field(page, "Budget, evaluations").fill("20");
  await button(page, "Start the experiment").click();
  await link(page, "List runs").click();
  await link(page, "#1").click();
  await textOf(pageHeader(page)).toMatch(/FAT-RLS on demo:10_42\s+Queued/);

  await ensureWorker();
  await textOf(pageHeader(page)).toContain("Completed");
  const [run] = await server.finished("1");
  await textOf(page.getByRole("main")).toContain(`${run.bestValue.toFixed(2)} km/s`);
  await expect.poll(() => rowsOf(page, "Legs")).toHaveLength(10);
  expect(page.sockets).toHaveLength(1);
});

test("the form counts runs, shows errors at their fields, and clones", async (context) => {
  await ensureWorker();
  const page = await openPage(context, server, "/experiments/new/");
  const start = button(page, "Start the experiment");
  await start.click();
  await countOf(field(page, "Name").and(page.locator("[aria-invalid=true]:focus"))).toBe(1);

  await field(page, "Name").fill("Two betas");
  await field(page, "Repetitions").fill("3");
  await field(page, "Budget, evaluations").fill("twenty");
  for (const name of ["FAT-RLS", "FAT-RLS", "GNN"]) await button(page, `Add ${name}`).click();
  await button(page, "demo:10_42").click();
  await field(page, "Another instance").fill("nowhere");
  await page.keyboard.press("Enter");
  await textOf(card(page, "Settings")).toContain("14 runs");
  await start.click();
  await textOf(card(page, "Settings").getByRole("alert")).toContain("whole number");

  const second = page.getByRole("group", { name: "FAT-RLS" }).nth(1);
  await field(page, "Budget, evaluations").fill("20");
  await field(second, "beta").fill("0");
  await start.click();
  await textOf(second.getByRole("alert")).toContain("beta");
  await field(second, "beta").fill("2");
  await start.click();
  await textOf(card(page, "Instances").getByRole("alert")).toContain("nowhere");
  await button(page, "nowhere").click();
  await start.click();
  await textOf(card(page, "Runs")).toContain("7 of 7 runs done");

  await link(page, "Clone").click();
  await textOf(card(page, "Settings")).toContain("7 runs");
  expect(await field(page, "Name").inputValue()).toBe("Two betas (copy)");
  await field(second, "beta").fill("3");
  await start.click();
  await textOf(card(page, "Runs")).toContain("FAT-RLS (beta=3)");
});

test("an experiment is renamed, annotated, and deleted after a confirmation", async (context) => {
  const id = await server.start({ name: "Draft", budget: 5 });
  const page = await openPage(context, server, `/experiment/?id=${id}`);
  await button(page, "Edit").click();
  await field(page, "Name").fill(" ");
  await button(page, "Save").first().click();
  await countOf(page.getByRole("dialog").getByRole("alert")).toBe(1);
  await field(page, "Name").fill("Final");
  await field(page, "Notes").fill("For the appendix.");
  await button(page.getByRole("dialog"), "Save").click();
  await textOf(page.getByRole("main")).toMatch(/Final.*For the appendix\./s);

  await button(page, "Delete").click();
  await button(page.getByRole("dialog"), "Cancel").click();
  expect(await server.experiment(id)).not.toBeNull();
  await button(page, "Delete").click();
  await button(page, "Delete permanently").click();
  await page.waitForURL("**/experiments/");
  expect(await server.experiment(id)).toBeNull();
  await page.goto(`/experiment/?id=${id}`);
  await textOf(page.getByRole("main")).toContain("There is no such experiment");
});
