import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkProgram } from "../../../../server/app/cli/own-program/command.ts";
import { scratchDir } from "../../../support/cli.ts";

function check(text) {
  const path = join(scratchDir(), "search");
  writeFileSync(path, text, { mode: 0o755 });
  return () => checkProgram(path);
}

test.skipIf(process.platform === "win32")("a script that cannot start is refused for its real cause", () => {
  expect(check("#!/bin/sh\necho 0\n")).not.toThrow();
  expect(check("#!/bin/sh\r\necho 0\r\n")).toThrow(/lines end as on Windows/);
  expect(check("\uFEFF#!/bin/sh\necho 0\n")).toThrow(/byte-order mark/);
  expect(check("#!/no/such/python -u\nprint(0)\n")).toThrow(/names "\/no\/such\/python"/);
});
