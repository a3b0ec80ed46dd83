import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { noticesOf } from "../../server/tooling/licences.js";
import { scratchDir } from "../support/cli.ts";

test.each([
  ["dist/server", ["@apollo/server", "pdfkit", "dejavu-fonts-ttf", "pg-types"]],
  ["web/out", ["echarts", "zrender", "react", "next"]],
])("%s has the licence text of each library in it", (folder, names) => {
  const sections = readFileSync(`${folder}/LICENSES.txt`, "utf8").split(`\n\n${"-".repeat(80)}\n\n`);
  expect(sections.map((text) => text.split(/\s/)[0])).toEqual(expect.arrayContaining(names));
  expect(sections.filter((text) => !/permission|permitted|licensed under|unencumbered/i.test(text))).toEqual(
    [],
  );
});

test("a library with no licence text fails the build", () => {
  const folder = scratchDir();
  writeFileSync(join(folder, "package.json"), '{ "name": "stranger", "license": "MIT" }');
  expect(() => noticesOf([folder])).toThrow("stranger is shipped, but");
});
