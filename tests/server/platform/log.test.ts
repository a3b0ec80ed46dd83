import { expect, test, vi } from "vitest";
import { z } from "zod";
import { describeError } from "../../../server/platform/error-text.ts";
import { log } from "../../../server/platform/log.ts";
import { toPublicError } from "../../../server/platform/public-error.ts";
import { ThreadPool } from "../../../server/platform/threads/pool.ts";
import { builtModule } from "../../../server/platform/paths.ts";
import { symbols } from "pino";

/** What the client is told of an error, and the line that the log gets. */
function report(error) {
  const write = vi.spyOn(log[symbols.streamSym], "write").mockReturnValue(true);
  const told = toPublicError(error);
  const [[line]] = write.mock.calls;
  write.mockRestore();
  return { told, line, logged: JSON.parse(line) };
}

test("an internal error is logged whole, with its stack, under the id that the client gets in its place", () => {
  let error;
  try {
    z.object({ beta: z.number() }).parse({});
  } catch (thrown) {
    error = thrown;
  }
  const { told, logged } = report(error);
  expect(logged.error).toBe(error.message);
  expect(logged.stack).toContain("log.test.ts");
  expect(told.message).toContain(logged.id);
  expect(JSON.stringify(told)).not.toMatch(/beta|log\.test/);
  expect(describeError(error)).toMatch(/^[^\n]*beta[^\n]*$/);
});

test("the log has an error's causes, and none of its secrets", () => {
  const cause = new Error(`token arp_${"s3cret".repeat(7)} at host?password=s3cret&user=me`);
  const { line, logged } = report(new Error("postgresql://me:s3cret@db/arplab failed", { cause }));
  expect(logged.stack).toContain("Caused by: Error: token arp_***");
  expect(line).not.toContain("s3cret");
});

test("an error in a thread keeps the stack that it had there", async () => {
  const pool = new ThreadPool(1, { reuseThreads: false });
  const error = await pool
    .run({ url: builtModule("features/runs/tasks") }, "evaluate", {})
    .catch((thrown) => thrown);
  expect(report(error).logged.stack).toContain("problemOf");
});
