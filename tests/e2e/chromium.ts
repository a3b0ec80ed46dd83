// Apart from tests/support/browser.ts, which needs vitest, so that the benchmark can use it too.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

// The shell is the same engine without the windows, and much quicker to open a page in.
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
const onPath = NAMES.flatMap((name) =>
  (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
);

export const chromiumPath = process.env.ARPLAB_CHROMIUM || onPath.find((path) => existsSync(path));
export const NO_CHROMIUM = "no Chromium is on PATH, and ARPLAB_CHROMIUM names none";

/** With no GPU and no WebGL, which the dashboard must not need, and with none of Chromium's own traffic. */
export const launchChromium = (extraArgs = []) =>
  chromium.launch({
    executablePath: chromiumPath,
    args: [
      "--disable-gpu",
      "--disable-3d-apis",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      ...extraArgs,
    ],
  });
