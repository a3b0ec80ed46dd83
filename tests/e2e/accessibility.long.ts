import { beforeAll, expect, test } from "vitest";
import { audit, button, field, openPage } from "../support/browser.ts";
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
  const design = await api.gql(
    'mutation { designMission(input: { catalog: "demo", rows: [1, 2, 3], work: 30 }) { id } }',
  );
  const report = await api.gql(
    `mutation { saveReport(input: { name: "${LONG_NAME}", comparison: { experiments: [${id}] } }) { id } }`,
  );
  await api.gql(`mutation { updateExperiment(id: ${id}, input: { tags: ["thesis"] }) { id } }`);
  paths = [
    "/",
    "/experiments/",
    `/experiments/new/?clone=${id}`,
    `/experiment/?id=${id}`,
    `/compare/?id=${id}`,
    "/reports/",
    `/report/?id=${report.saveReport.id}`,
    "/standings/",
    "/runs/",
    `/run/?id=${run.id}`,
    "/instances/",
    `/instance/?name=demo:8_1&plan=${run.id}`,
    "/instances/new/",
    `/instances/new/?upload=${upload.id}`,
    "/design/",
    `/design/?id=${design.designMission.id}`,
    "/import/",
    "/reproduce/",
    "/storage/",
    "/team/",
  ];
});

/** The only rules that a theme can change. */
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];

async function followSystemTheme(page, colorScheme) {
  await page.emulateMedia({ colorScheme });
  await page.locator(`html[data-theme=${colorScheme}]`).waitFor({ state: "attached" });
  await page.evaluate(() =>
    Promise.allSettled(
      document
        .getAnimations()
        .filter((animation) => animation instanceof CSSTransition)
        .map(({ finished }) => finished),
    ),
  );
}

/** Checks every rule in the theme that the page was loaded in, and then the colours of the other theme. */
async function faultsOf(page, [first, second]) {
  await page.waitForFunction(
    () =>
      document.querySelector("h1") &&
      !document.querySelector("[aria-label=Loading]") &&
      [...document.querySelectorAll("div[role=img]")].every((chart) => chart.querySelector("svg text")),
  );
  expect(await page.locator("html").getAttribute("data-theme")).toBe(first);
  const faults = await audit(page);
  await followSystemTheme(page, second);
  faults.push(...(await audit(page, COLOUR_RULES)));
  await followSystemTheme(page, first);
  return faults;
}

test.for([
  { width: 390, themes: ["dark", "light"] },
  { width: 1440, themes: ["light", "dark"] },
])("every page passes axe and fits $width px, in both themes", async ({ width, themes }, context) => {
  const page = await openPage(context, server, "/", {
    viewport: { width, height: 844 },
    colorScheme: themes[0],
  });
  const faults = await faultsOf(page, themes);
  await field(page, "Token").fill(token);
  await button(page, "Sign in").click();
  await page.getByRole("navigation").waitFor();
  for (const path of paths) {
    await page.goto(path);
    faults.push(...(await faultsOf(page, themes)));
  }
  await button(page, "New token").click();
  faults.push(...(await faultsOf(page, themes)));
  expect(faults).toEqual([]);
});
