import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Linter } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { layersRule } from "../../../server/tooling/eslint-layers.js";
import { scratchDir } from "../../support/cli.ts";

/** The messages for the first of some files under server/. */
function lint(files) {
  const root = scratchDir();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, "server", path)), { recursive: true });
    writeFileSync(join(root, "server", path), text);
  }
  const config = {
    files: ["**/*.ts"],
    languageOptions: { parser: tseslint.parser },
    plugins: { own: { rules: { layers: layersRule(root, { server: ["low", "high"] }) } } },
    rules: { "own/layers": "error" },
  };
  const [[path, text]] = Object.entries(files);
  return new Linter({ cwd: root })
    .verify(text, config, join(root, "server", path))
    .map(({ message }) => message);
}

test.each([
  [{ "high/a.ts": 'import "../low/b.ts";', "low/b.ts": "" }, []],
  [{ "low/a.ts": 'import type { B } from "../high/b.ts";' }, [/may not import server\/high/]],
  [{ "low/a.ts": 'type B = typeof import("../high/b.ts");' }, [/may not import server\/high/]],
  [{ "other/a.ts": 'import "../low/b.ts";' }, [/Give server\/other its place/]],
  [{ "low/a.ts": 'import "./b.ts";', "low/b.ts": 'import type { A } from "./a.ts";' }, [/circle/]],
  [
    { "low/x/a.ts": 'import "../y/b.ts";', "low/y/c.ts": 'export * from "../x/d.ts";' },
    [/low\/x → .*low\/y → .*low\/x/],
  ],
])("%j gives %s", (files, patterns) => {
  expect(lint(files)).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
});
