import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { scratchDataDir, scratchDir } from "../support/cli.ts";
import { follow } from "../support/client.ts";
import { CLI } from "../support/processes.ts";
import { startServer } from "../support/service.ts";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (path) => readFileSync(path, "utf8");
const blocksOf = (page) =>
  [...read(page).matchAll(/^```(sh|graphql)\n([^]*?)^```$/gm)].map(([, language, code]) => ({
    language,
    code,
  }));

test.each(pages.filter((page) => blocksOf(page).length > 0))(
  "the examples of %s run, in order",
  { timeout: 300_000 },
  async (page) => {
    const [cwd, dataDir] = [scratchDir(), scratchDataDir()];
    const env = { ARPLAB_DATA_DIR: dataDir, ARPLAB_DATA_SOURCE: cwd, DATABASE_URL: "" };
    const needsServer = blocksOf(page).some(
      ({ language, code }) => language === "graphql" || code.includes(":4000"),
    );
    const server = needsServer ? await startServer({ dataDir, env }) : null;
    writeFileSync(join(cwd, "arplab"), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, {
      mode: 0o755,
    });

    for (const { language, code } of blocksOf(page)) {
      if (language === "sh") {
        const script = code.replaceAll("http://127.0.0.1:4000", server?.url);
        const options = { cwd, env: { ...process.env, ...env, PATH: `${cwd}:${process.env.PATH}` } };
        expect((await promisify(execFile)("sh", ["-ec", script], options)).stdout, code).not.toBe("");
      } else {
        const { events, ended } = follow(server.socket(), code);
        expect(await ended, code).toBeUndefined();
        expect(events.at(-1), code).toBeTruthy();
      }
    }
  },
);

test("the library's example is the file that is tested", () => {
  expect(read("docs/own-data.md")).toContain(read("docs/examples/new-algorithm.ts"));
});

test("every link between the pages leads to a file and a heading", () => {
  const anchorsOf = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});
