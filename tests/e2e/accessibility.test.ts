import axe from "axe-core";
import { beforeAll, expect, test } from "vitest";
import { button, card, countOf, field, link, openPage, pageHeader, textOf } from "../support/browser.ts";
import { startServer } from "../support/service.ts";

const LONG_NAME = "An_experiment_with_a_name_that_is_far_too_long_for_a_telephone_and_has_no_space_in_it";

let server, token, paths;
beforeAll(async () => {
  server = await startServer();
  token = (await server.gql('mutation { addMember(name: "admin", role: ADMIN) { secret } }')).addMember
    .secret;
  const api = server.as(token);
  const algorithms = [{ algorithm: "fat-rls" }, { algorithm: "fat-rls", informed: true, label: LONG_NAME }];
  const id = await api.start({ name: LONG_NAME, notes: "Notes.", algorithms, repetitions: 4, budget: 20 });
  const [run] = await api.finished(id);
  const body = "name,epoch,a,e,i,om,w,ma\nrock,59600,2.5,0.1,3,10,40,70\n";
  const upload = await (await api.fetch("/uploads", { method: "POST", body })).json();
  paths = [
    "/",
    "/experiments/",
    `/experiments/new/?clone=${id}`,
    `/experiment/?id=${id}`,
    `/compare/?id=${id}`,
    "/runs/",
    `/run/?id=${run.id}`,
    "/instances/",
    `/instance/?name=demo:8_1&plan=${run.id}`,
    "/instances/new/",
    `/instances/new/?upload=${upload.id}`,
    "/import/",
    "/reproduce/",
    "/team/",
  ];
});

async function faultsOf(page) {
  await page.waitForFunction(
    () =>
      document.querySelector("h1") &&
      !document.querySelector("[aria-label=Loading]") &&
      [...document.querySelectorAll("div[role=img]")].every((chart) => chart.querySelector("svg text")),
  );
  await page.evaluate(axe.source);
  return page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ["violations"] });
    const { scrollWidth, clientWidth } = document.documentElement;
    return violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)
      .concat(scrollWidth > clientWidth ? ["it scrolls sideways"] : [])
      .map((fault) => `${location.pathname} ${fault}`);
  });
}

const SCREENS = [390, 1440].flatMap((width) =>
  ["light", "dark"].map((colorScheme) => ({ width, colorScheme })),
);

test.for(SCREENS)(
  "every page passes axe and fits $width px, $colorScheme",

  async ({ width, colorScheme }, context) => {
    const page = await openPage(context, server, "/", { viewport: { width, height: 844 }, colorScheme });
    const faults = await faultsOf(page);
    await field(page, "Token").fill(token);
    await button(page, "Sign in").click();
    await page.getByRole("navigation").waitFor();
    for (const path of paths) {
      await page.goto(path);
      faults.push(...(await faultsOf(page)));
    }
    await button(page, "New token").click();
    faults.push(...(await faultsOf(page)));
    expect(await page.locator("html").getAttribute("data-theme")).toBe(colorScheme);
    expect(faults).toEqual([]);
  },
);

test("the chosen theme outlasts a reload", async (context) => {
  const page = await openPage(context, server, "/", { token, colorScheme: "light" });
  await button(page, "Use the dark theme").click();
  await page.reload();
  await countOf(button(page, "Use the light theme")).toBe(1);
});

test("the keyboard alone starts an experiment, reads it and flies a tour", async (context) => {
  const page = await openPage(context, server, "/experiments/new/", { token });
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
