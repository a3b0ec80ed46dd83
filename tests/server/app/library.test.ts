import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import * as library from "../../../server/app/library.ts";

test("the library exports what it promises, and its example runs against the built package", () => {
  expect(Object.keys(library).sort()).toEqual(["ArpError", "createProblem", "loadInstance", "plan", "solve"]);
  const output = execFileSync(process.execPath, ["--import", "tsx", "docs/examples/new-algorithm.ts"], {
    encoding: "utf8",
  });
  expect(output).toMatch(/^(seed \d: annealing \d+\.\d, FAT-RLS \d+\.\d\n){3}$/);
});
