import { createWriteStream, rmSync } from "node:fs";
import { rename } from "node:fs/promises";
import type { Writable } from "node:stream";
import { ArpError, messageOf } from "../../../shared/errors.ts";

/** The file appears whole or not at all, so a failure never spoils an earlier one of the same name. */
export async function writeAtomically(
  path: string,
  write: (output: Writable) => Promise<void>,
  mode?: number,
): Promise<void> {
  const partial = `${path}.${process.pid}.part`;
  const discard = (): void => rmSync(partial, { force: true });
  let fault: unknown;
  const output = createWriteStream(partial, { mode, flush: true }).on("error", (error) => (fault ??= error));
  output.once("open", () => process.on("exit", discard));
  try {
    await write(output);
    await rename(partial, path);
    process.off("exit", discard);
  } catch (error) {
    if (
      (error as NodeJS.ErrnoException).path !== partial &&
      !(fault as NodeJS.ErrnoException | undefined)?.syscall
    )
      throw error;
    throw new ArpError(
      "BAD_USER_INPUT",
      `Cannot write ${path}: ${messageOf(error).split(",")[0]}. Choose another place.`,
    );
  }
}
