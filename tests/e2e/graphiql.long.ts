import { test } from "vitest";
import { link, openPage, textOf } from "../support/browser.ts";
import { startServer } from "../support/service.ts";

test("GraphiQL runs its ready mutation, subscription and query, with no other host", async (context) => {
  const server = await startServer({ workers: 0 });
  const page = await openPage(context, server, "/");
  await link(page, "API").click();
  const result = page.locator(".result-window");
  const run = async (operation) => {
    await page.getByRole("button", { name: /^Execute query/ }).click();
    await page.getByRole("menuitem", { name: operation }).click();
  };
  await textOf(page.locator(".graphiql-query-editor")).toContain("Experiments");
  // The formatter is among the files that are loaded late, which the build must have kept.
  await page.getByRole("button", { name: /^Prettify/ }).click();
  await textOf(page.locator(".graphiql-query-editor")).not.toMatch(/instance\s\{\sname\s\}\svariant/);
  await run("Start");
  await textOf(result).toContain("startExperiment");
  await run("Watch");
  await textOf(result).toMatch(/experimentUpdated.*QUEUED/s);
  await server.gql("mutation { cancelExperiment(id: 1) { id } }");
  await textOf(result).toMatch(/experimentUpdated.*CANCELLED/s);
  await run("Experiments");
  await textOf(result).toMatch(/From\sGraphiQL/);
});
