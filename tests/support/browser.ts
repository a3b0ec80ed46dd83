import axe from "axe-core";
import { expect } from "vitest";
import { chromiumPath, launchChromium, NO_CHROMIUM } from "../e2e/chromium.ts";
import { afterEachFile } from "./file-end.ts";

// These only end a hang. A journey has many steps, and each of them crawls on a loaded machine.
const PATIENCE_MS = 90_000;
export const JOURNEY_MS = 600_000;

let launched;
afterEachFile(async () => {
  await (await launched)?.close();
  launched = undefined;
});

// A page lives for seconds here, which is too short for the optimising compilers to pay.
const THRIFTY = ["--js-flags=--no-opt --no-maglev --single-threaded-gc", "--in-process-gpu"];

/**
 * A page at `path` in a browser profile of its own. The test is skipped if there is no Chromium, and fails at its
 * end on any console error, uncaught exception, dialog or request to another host. `provoked` matches Chromium's
 * own log line for a request that the test makes fail on purpose.
 */
export async function openPage(context, server, path, { provoked, token, ...options } = {}) {
  context.skip(!chromiumPath, NO_CHROMIUM);
  const browser = await (launched ??= launchChromium(THRIFTY));
  const profile = await browser.newContext({
    baseURL: server.url,
    viewport: { width: 1440, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
    reducedMotion: "reduce",
    ...options,
  });
  profile.setDefaultTimeout(PATIENCE_MS);
  if (token) await profile.request.post("/session", { data: { token } });

  const faults = [];
  const checkHost = (url) => {
    if (/^(http|ws)/.test(url) && new URL(url).host !== new URL(server.url).host)
      faults.push(`A request to ${url}`);
  };
  const page = Object.assign(await profile.newPage(), { sockets: [] });
  profile.on("request", (request) => checkHost(request.url()));
  profile.on("console", (message) => {
    const text = `${message.text()} at ${message.location().url}`;
    if (message.type() === "error" && !provoked?.test(text)) faults.push(text);
  });
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("dialog", (dialog) => {
    faults.push(`A dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  page.on("websocket", (socket) => {
    checkHost(socket.url());
    page.sockets.push(socket);
  });
  context.onTestFinished(async () => {
    const seen = [...faults];
    if (context.task.result.state === "fail") {
      console.log(page.url(), seen, await page.locator("body").innerText().catch(String));
    }
    await profile.close();
    expect(seen).toEqual([]);
  });
  await page.goto(path);
  return page;
}

/** Asserts, with retries, on the text of a locator: `await textOf(heading).toContain("Runs")`. */
export const textOf = (locator) => expect.poll(async () => (await locator.allInnerTexts()).join("\n"));

export const countOf = (locator) => expect.poll(() => locator.count());

export const card = (page, name) => page.getByRole("region", { name, exact: true });
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const link = (scope, name) => scope.getByRole("link", { name, exact: true });
export const field = (scope, label) => scope.getByLabel(label, { exact: true });

/** The title of the page with its badges, its description and its buttons. */
export const pageHeader = (page) => page.locator("main header").first();

/** The texts of a table's body, a list for each row. */
export const rowsOf = (page, name) =>
  page
    .getByRole("table", { name, exact: true })
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.innerText.trim())));

/** Opens a menu, chooses an item that downloads, and gives the file. */
export async function download(page, scope, menu, item) {
  await button(scope, menu).click();
  const [file] = await Promise.all([page.waitForEvent("download"), scope.getByText(item).last().click()]);
  return {
    name: file.suggestedFilename(),
    bytes: Buffer.concat(await (await file.createReadStream()).toArray()),
  };
}

export async function dropFile(page, content) {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "rocks.csv"));
    return transfer;
  }, content);
  await page.getByText("Drop a file here").dispatchEvent("drop", { dataTransfer });
}

/** What axe finds that is serious, by all its rules or by some. */
export async function audit(page, runOnly) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  return page.evaluate(
    async (options) => {
      const { violations } = await window.axe.run({ resultTypes: ["violations"], ...options });
      const { scrollWidth, clientWidth, dataset } = document.documentElement;
      return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)
        .concat(scrollWidth > clientWidth ? ["it scrolls sideways"] : [])
        .map((fault) => `${location.pathname} (${dataset.theme}) ${fault}`);
    },
    runOnly ? { runOnly } : {},
  );
}
