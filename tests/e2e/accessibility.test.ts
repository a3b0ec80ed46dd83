import { beforeAll, expect, test } from "vitest";
import { button, card, countOf, field, link, openPage, pageHeader, textOf } from "../support/browser.ts";
import { startServer } from "../support/service.ts";

let server;
beforeAll(async () => {
  server = await startServer();
});

test("the chosen theme outlasts a reload", async (context) => {
  const page = await openPage(context, server, "/", { colorScheme: "light" });
  await button(page, "Use the dark theme").click();
  await page.reload();
  await countOf(button(page, "Use the light theme")).toBe(1);
});

test("the keyboard alone starts an experiment, reads it and flies a tour", async (context) => {
  const page = await openPage(context, server, "/experiments/new/");
  const { keyboard } = page;
  const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);
  /** Tabs onwards to the target, and presses the keys there. */
  const press = async (target, ...keys) => {
    await target.waitFor();
    const element = await target.elementHandle();
    for (let tabs = 0; !(await hasFocus(element)); tabs++) {
      expect(tabs, `Tab never reaches ${target}`).toBeLessThan(100);
      await keyboard.press("Tab");
    }
    for (const key of keys) await keyboard.press(key);
  };

  await press(link(page, "Skip to the content"), "Enter");
  await press(button(page, "demo:10_42"), "Space");
  await press(button(page, "Add GNN"), "Enter");
  await press(field(page, "Name"), "K", "Enter");
  await textOf(pageHeader(page)).toMatch(/K\s+Completed/);

  await press(button(page, "Export"), "Enter", "Tab");
  expect(await hasFocus(page.getByRole("link", { name: "runs.csv" }))).toBe(true);
  await keyboard.press("Escape");
  expect(await hasFocus(button(page, "Export"))).toBe(true);
  await press(button(page, "Delete"), "Enter");
  await press(button(page.getByRole("dialog"), "Cancel"), "Escape");
  await expect.poll(() => hasFocus(button(page, "Delete"))).toBe(true);

  await press(card(page, "Runs").getByRole("link", { name: "1 of 1 completed" }), "Enter");
  await press(page.getByRole("link", { name: /^#\d+$/ }), "Enter");
  await press(page.getByRole("application"), "ArrowRight", "+");
  await page.waitForURL(/camera=10_\d+_1.3/);
  await press(field(page, "Mission date"), "Home");
  await textOf(card(page, "Trajectory")).toContain("2121-01-01");
  await press(field(page, "Leg 1"), "ArrowDown");
  await page.waitForURL(/leg=2/);
});
