import { expect, test } from "vitest";
import { Problem } from "../../../../shared/problem/problem.ts";
import { runCli, spawnCli } from "../../../support/cli.ts";
import { demoInstance } from "../../../support/instances.ts";

const ARGS = ["evaluate", "demo:3_42"];
const ANSWER = `${new Problem(demoInstance(3)).evaluate([2, 0, 1])}\n`;

test("tours are read as languages print them", async () => {
  const tours = [
    "\uFEFF2 0 1",
    "2,0,1",
    '"2";"0";"1"',
    "[2 0\n 1]",
    "[1] 2 0 1",
    "c(2, 0, 1)",
    "array([2, 0, 1], dtype=int32)",
    "[np.int64(2), np.int64(0), np.int64(1)]",
    "2.000e+00 0.000e+00 1.000e+00",
    "# a list of lists\n[\n  [2, 0, 1],\n]",
  ];
  const result = await runCli(ARGS, { input: tours.join("\n\n") });
  expect(result).toEqual({ code: 0, stdout: ANSWER.repeat(tours.length), stderr: "" });
});

test.for([
  ["LF", "", "2 0 1\n", "utf8"],
  ["CR", "", "2 0 1\r", "utf8"],
  ["PowerShell's UTF-16", "\uFEFF", "2 0 1\r\n", "utf16le"],
])("each line is answered before the next is sent, with %s", async ([, mark, line, encoding]) => {
  const started = spawnCli(ARGS);
  started.child.stdin.write(mark + line, encoding);
  await expect.poll(() => started.stdout).toBe(ANSWER);
  started.child.stdin.write(line, encoding);
  await expect.poll(() => started.stdout).toBe(ANSWER.repeat(2));
  started.child.stdin.end();
  expect(await started.exited).toBe(0);
});

test.for([
  ["1 2 3", /^error: Line 3: .*count from 1/],
  ["2 0 1.5", /^error: Line 3: "1.5" is not a position/],
  ["[2 0 1", /^error: Line 3: A bracket is never closed/],
])("%s is refused with its line, after the answers before it", async ([line, message]) => {
  const result = await runCli(ARGS, { input: `2 0 1\r\n\r\n${line}\r\n` });
  expect(result).toEqual({ code: 1, stdout: ANSWER, stderr: expect.stringMatching(message) });
});
