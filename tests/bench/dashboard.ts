// How responsive the experiment page is while the paper's 2,110 runs are going. It needs a build, and the GTOC 11
// catalogue at hand. Usage: npx tsx tests/bench/dashboard.ts [seconds]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { PACKAGE_ROOT } from "../../server/platform/paths.ts";
import { chromiumPath, launchChromium, NO_CHROMIUM } from "../e2e/chromium.ts";
import { clientOf, until } from "../support/client.ts";

const seconds = Number(process.argv[2] ?? 60);
if (!(seconds > 0)) throw new Error("Give the number of seconds to measure for.");
if (!chromiumPath) throw new Error(`Cannot measure: ${NO_CHROMIUM}.`);

// It runs in the page. As text, because tsx would wrap a function's inner functions in a helper that the page lacks.
const OBSERVE = `{
  window.samples = { longTasks: [], inputDelays: [], frames: [], layoutShift: 0 };
  const observe = (type, take) => new PerformanceObserver((list) => list.getEntries().forEach(take)).observe({ type });
  observe("longtask", (task) => samples.longTasks.push(task.duration));
  observe("layout-shift", (shift) => (samples.layoutShift += shift.hadRecentInput ? 0 : shift.value));
  addEventListener("keydown", (event) => samples.inputDelays.push(performance.now() - event.timeStamp), true);
  let last;
  requestAnimationFrame(function frame(now) {
    if (last) samples.frames.push(now - last);
    last = now;
    requestAnimationFrame(frame);
  });
}`;

function spread(timesMs) {
  if (timesMs.length === 0) return "none";
  const sorted = timesMs.toSorted((a, b) => a - b);
  const at = (share) => `${sorted[Math.floor(share * (sorted.length - 1))].toFixed(1)} ms`;
  return `${sorted.length}: median ${at(0.5)}, 95th percentile ${at(0.95)}, longest ${at(1)}`;
}

async function measure(api, browser) {
  if (!(await api.gql("{ downloads { catalogReady } }")).downloads.catalogReady) {
    throw new Error("The catalogue is not at hand. Run `arplab catalog fetch`, or set ARPLAB_DATA_SOURCE.");
  }
  const { id } = (await api.gql("mutation { reproducePaper { id } }")).reproducePaper;
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  let [sockets, receivedBytes, requests] = [0, 0, 0];
  page.on("websocket", (socket) => {
    sockets++;
    socket.on("framereceived", ({ payload }) => (receivedBytes += Buffer.byteLength(payload)));
  });
  await page.goto(`${api.url}/experiment/?id=${id}`);
  await page.locator("div[role=img] svg text").first().waitFor();
  await page.getByLabel("Cut runs short at", { exact: true }).focus();

  const before = (await api.experiment(id)).counts;
  receivedBytes = 0;
  page.on("request", () => requests++);
  await page.evaluate(OBSERVE);
  // Each press moves the slider, after which every table and chart is fetched and drawn again.
  for (let press = 0, endMs = Date.now() + 1000 * seconds; Date.now() < endMs; press++) {
    await page.keyboard.press(press % 20 < 10 ? "ArrowLeft" : "ArrowRight");
    await sleep(press % 5 === 4 ? 2000 : 70);
  }
  const samples = await page.evaluate("samples");
  const after = (await api.experiment(id)).counts;
  console.log(`The experiment page for ${seconds} s, beside the server and its workers on ${availableParallelism()} cores
  Runs done     ${before.completed} to ${after.completed} of ${after.total}
  Sockets       ${sockets}, receiving ${(receivedBytes / 1000 / seconds).toFixed(0)} kB/s; ${requests} HTTP requests
  Input delays  ${spread(samples.inputDelays)}
  Frames        ${spread(samples.frames)}
  Long tasks    ${spread(samples.longTasks)}
  Layout shift  ${samples.layoutShift.toFixed(4)}`);
}

const dataDir = mkdtempSync(join(tmpdir(), "arplab-bench-"));
const server = spawn(
  process.execPath,
  [join(PACKAGE_ROOT, "dist/server/cli/main.js"), "serve", "--port", "0", "--data-dir", dataDir],
  { env: { ...process.env, DATABASE_URL: "" } },
);
const closed = once(server, "close");
let output = "";
for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (output += text));
let browser;
try {
  const [, url] = await until(() => {
    if (server.exitCode !== null) throw new Error(`The server ended: ${output}`);
    return /Dashboard +(\S+)\//.exec(output);
  });
  browser = await launchChromium();
  await measure(clientOf(url), browser);
} finally {
  await browser?.close();
  server.kill();
  await closed;
  rmSync(dataDir, { recursive: true, force: true });
}
