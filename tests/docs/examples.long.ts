import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { scratchDataDir, scratchDir } from "../support/cli.ts";
import { follow } from "../support/client.ts";
import { CLI } from "../support/processes.ts";
import { needsPrograms } from "../support/programs.ts";
import { startServer } from "../support/service.ts";
import { pages, read } from "./pages.ts";

const blocksOf = (page) =>
  [...read(page).matchAll(/^```(sh|graphql)\n([^]*?)^```$/gm)].map(([, language, code]) => ({
    language,
    code,
  }));

/** A reader's own analysis must give the means of our table. */
function expectMeans(printed, table) {
  const means = (text) => text.match(/(?<![=\d])\d{3}\.\d(?!\d)/g).sort();
  expect(means(printed)).toEqual(means(table));
}

test.for(pages.filter((page) => blocksOf(page).length > 0))(
  "the examples of %s run, in order",
  { timeout: 300_000 },
  async (page, context) => {
    needsPrograms(
      context,
      ...["pandas", "Rscript"].filter((name) => blocksOf(page).some(({ code }) => code.includes(name))),
    );
    const [cwd, dataDir] = [scratchDir(), scratchDataDir()];
    const env = { ARPLAB_DATA_DIR: dataDir, ARPLAB_DATA_SOURCE: cwd, DATABASE_URL: "" };
    const needsServer = blocksOf(page).some(
      ({ language, code }) => language === "graphql" || code.includes(":4000"),
    );
    const args = read(page).includes("$ npm start") ? ["--demo"] : [];
    const server = needsServer ? await startServer({ dataDir, env, args, workers: 2 }) : null;
    writeFileSync(join(cwd, "arplab"), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, {
      mode: 0o755,
    });

    for (const { language, code } of blocksOf(page)) {
      if (language === "sh") {
        const script = code
          .replaceAll("http://127.0.0.1:4000", server?.url)
          // The system's packages are for its own Python.
          .replace(/^python3 /m, "/usr/bin/python3 ")
          // On a busy machine a design may find nothing in its seconds.
          .replace(/^(arplab design .*)--seconds \d+/gm, "$1--work 200");
        const options = { cwd, env: { ...process.env, ...env, PATH: `${cwd}:${process.env.PATH}` } };
        const { stdout } = await promisify(execFile)("sh", ["-ec", script], options);
        expect(stdout, code).not.toBe("");
        if (code.includes("paper/runs.csv")) expectMeans(stdout, read(join(cwd, "paper/mean.csv")));
      } else {
        const { events, ended } = follow(server.socket(), code);
        expect(await ended, code).toBeUndefined();
        expect(events.at(-1), code).toBeTruthy();
      }
    }
  },
);
