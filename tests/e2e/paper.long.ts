import { createReadStream } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { button, card, link, openPage, rowsOf, textOf } from "../support/browser.ts";
import { dataFolder, needsData } from "../support/published-data.ts";
import { startServer } from "../support/service.ts";

test("Reproduce the paper explains the download, and makes it only when asked", async (context) => {
  needsData(context);
  const requests = [];
  const mirror = createServer((request, response) => {
    requests.push(request.url);
    createReadStream(join(dataFolder, "Candidate_Asteroids.txt.xz")).pipe(response);
  });
  await new Promise((resolve) => mirror.listen(0, "127.0.0.1", resolve));
  context.onTestFinished(() => mirror.close());
  const server = await startServer({
    workers: 0,
    env: { ARPLAB_DATA_SOURCE: `http://127.0.0.1:${mirror.address().port}` },
  });

  const page = await openPage(context, server, "/");
  await link(page, "Reproduce the paper").click();
  await textOf(card(page, "The protocol")).toMatch(/2,110 runs.*downloads 3\.2 MB from 127\.0\.0\.1/s);
  expect(requests).toEqual([]);
  await button(page, "Download and start").click();
  await textOf(card(page, "Runs")).toContain("0 of 2,110 runs done");
  expect(requests).toHaveLength(1);
  await expect.poll(async () => (await rowsOf(page, "ARPD")).length).toBe(10);
  await textOf(card(page, "ARPD")).toContain("13.90");
});
