import { expect, test } from "vitest";
import {
  button,
  card,
  countOf,
  JOURNEY_MS,
  link,
  openPage,
  pageHeader,
  rowsOf,
  textOf,
} from "../support/browser.ts";
import { scratchDir } from "../support/cli.ts";
import { startServer } from "../support/service.ts";

test("an empty installation offers a demo that ends in a filled comparison", async (context) => {
  const server = await startServer({ env: { ARPLAB_DATA_SOURCE: scratchDir() } });
  const page = await openPage(context, server, "/");
  await button(page, "Run the demo").click();
  await page.getByText(/^(\d+) of \1 runs done/).waitFor({ timeout: JOURNEY_MS });
  await textOf(pageHeader(page)).toMatch(/Completed\s+Synthetic/);
  await countOf(card(page, "ARPD").locator("tbody td > div:not([data-partial])")).toBe(20);
  await textOf(card(page, "ARPD").getByRole("table")).toMatch(/▲.*p [<=] 0\.\d{3}/s);

  await link(page, "arplab").click();
  await textOf(card(page, "Workers")).toContain("1 worker with 1 thread");
  await textOf(card(page, "Recent experiments")).toContain("Demo on synthetic instances");
  expect(await rowsOf(page, "Best tours")).toHaveLength(4);
  expect(page.sockets).toHaveLength(1);
});
