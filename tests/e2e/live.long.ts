import { beforeAll, describe, expect, test } from "vitest";
import { button, card, countOf, link, openPage, pageHeader, rowsOf, textOf } from "../support/browser.ts";
import { scratchDir } from "../support/cli.ts";
import { until } from "../support/client.ts";
import { sql, startServer, startWorker } from "../support/service.ts";

const SMALL = {
  instances: ["demo:8_1", "demo:10_1"],
  algorithms: [{ algorithm: "fat-rls" }, { algorithm: "rs" }],
  repetitions: 4,
  budget: 10,
};

test("two browsers watch one experiment through a cancel, a retry, a resume and its deletion", async (context) => {
  const server = await startServer({ workers: 0 });
  const id = await server.start(SMALL);
  const actor = await openPage(context, server, `/experiment/?id=${id}`);
  const watcher = await openPage(context, server, "/");
  await textOf(card(watcher, "Running now")).toMatch(/0 of 16 runs done · 16 waiting\s+Waiting for a worker/);
  await link(card(watcher, "Running now"), "test").click();
  await textOf(card(watcher, "Convergence")).toContain("No run has completed yet");
  const emptyPlace = await card(watcher, "ECDF").boundingBox();

  await button(actor, "Cancel experiment").click();
  await textOf(card(watcher, "Runs")).toContain("16 cancelled");
  await sql(server.databaseUrl, `UPDATE "Run" SET status = 'FAILED', error = 'Out of memory' WHERE id = 1`);
  await actor.reload();
  await textOf(card(actor, "Runs")).toContain("1 failed · 15 cancelled");
  await button(actor, "Retry failed runs").click();
  await startWorker(server.databaseUrl);
  await textOf(card(watcher, "Runs")).toContain("1 of 16 runs done · 15 cancelled");
  await button(actor, "Resume").click();
  await textOf(pageHeader(watcher)).toContain("Completed");
  const runs = await server.finished(id);
  const best = Math.min(
    ...runs.filter((run) => run.instance.name === "demo:8_1").map((run) => run.bestValue),
  );
  for (const page of [actor, watcher]) {
    await countOf(card(page, "ARPD").getByText("4 runs", { exact: true })).toBe(2);
    await countOf(page.locator("[data-partial]")).toBe(0);
    await textOf(card(page, "Best values").locator("tbody tr").first().locator("strong")).toContain(
      best.toFixed(1),
    );
  }
  expect(watcher.sockets).toHaveLength(1);
  expect(await rowsOf(watcher, "ARPD")).toEqual(await rowsOf(actor, "ARPD"));
  // Nothing above the last card has moved it while the results came.
  expect(await card(watcher, "ECDF").boundingBox()).toEqual(emptyPlace);

  await button(actor, "Delete").click();
  await button(actor, "Delete permanently").click();
  await textOf(watcher.getByRole("main")).toContain("There is no such experiment");
});

test("a lost connection shows, and the page catches up by itself after a restart", async (context) => {
  const first = await startServer({ workers: 0 });
  const id = await first.start(SMALL);
  const page = await openPage(context, first, `/experiment/?id=${id}`, {
    provoked: /^WebSocket connection to .* failed/,
  });
  await textOf(card(page, "ARPD")).toContain("0/4 runs");
  await countOf(page.locator("div[role=img] svg")).toBe(4);
  await textOf(page.getByRole("banner")).toContain("Live");

  await first.stop();
  await textOf(page.getByRole("status")).toContain("The connection is lost");
  // The experiment ends while no server can tell the page of it.
  await startWorker(first.databaseUrl);
  await until(
    async () =>
      (await sql(first.databaseUrl, `SELECT 1 FROM "Run" WHERE status <> 'COMPLETED'`)).length === 0,
  );
  await textOf(pageHeader(page)).toContain("Queued");

  await startServer({ databaseUrl: first.databaseUrl, port: first.port, workers: 0 });
  await textOf(pageHeader(page)).toContain("Completed");
  await textOf(card(page, "ARPD")).toMatch(/p [<=] /);
  await textOf(page.getByRole("status")).not.toContain("The connection is lost");
  expect(page.sockets.filter((socket) => !socket.isClosed())).toHaveLength(1);
});

describe("on an empty installation", () => {
  let server;
  beforeAll(async () => {
    server = await startServer({ workers: 0, env: { ARPLAB_DATA_SOURCE: scratchDir() } });
  });

  test("a page that is opened while the server cannot answer comes up by itself", async (context) => {
    const page = await openPage(context, server, "/runs/", { provoked: /status of 503 .*\/session$/ });
    await textOf(page.getByRole("main")).toContain("No runs yet");
    await page.clock.install();
    await page.route("**/session", (route) => route.fulfill({ status: 503 }));
    await page.reload();
    await textOf(page.getByRole("main")).toContain("The server is not responding");
    await page.unroute("**/session");
    // It skips the wait before the next try.
    await page.clock.fastForward(4000);
    await textOf(page.getByRole("main")).toContain("No runs yet");
  });

  // Last, because it fills the installation. demo.long.ts follows the demo to its end.
  test("the overview offers a demo", async (context) => {
    const page = await openPage(context, server, "/");
    await button(page, "Run the demo").click();
    await textOf(pageHeader(page)).toMatch(/Demo on synthetic instances\s+Queued\s+Synthetic/);
  });
});
