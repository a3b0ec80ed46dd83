import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { announceNewData } from "../../../../server/app/cli/data-dir.ts";
import { runCli, scratchDir } from "../../../support/cli.ts";

test.for([
  ["solve demo:5_1 --algoritm rs", /unknown option '--algoritm'\n\(Did you mean --algorithm\?\)/],
  ["solve demo:5_1", /required option '--algorithm <id>'/],
  ["solve demo:5_1 --algorithm bean", /Choose from fat-rls.*beam\./],
  ["solve neas:8_42 --algorithm rs", /no catalogue "neas" in .*mistyped.*catalog add/],
  ["member add ann", /no arplab data in .*mistyped.*empty folder/],
  ["token create ann", /no arplab data in .*mistyped/],
])("%s names the slip, and makes no database", async ([command, message]) => {
  const dataDir = join(scratchDir(), "mistyped");
  const result = await runCli([...command.split(" "), "--data-dir", dataDir], { env: { DATABASE_URL: "" } });
  expect(result).toEqual({ code: 1, stdout: "", stderr: expect.stringMatching(message) });
  expect(existsSync(dataDir)).toBe(false);
});

test("a new database is announced, unless its folder was made for it", ({ onTestFinished }) => {
  vi.stubEnv("DATABASE_URL", "");
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => void [printed.mockRestore(), vi.unstubAllEnvs()]);
  const folder = scratchDir();
  for (const dataDir of [folder, join(folder, "mistyped")]) announceNewData(dataDir);
  expect(printed.mock.calls).toEqual([[expect.stringMatching(/^warning: .*mistyped, so a new database/)]]);
});
