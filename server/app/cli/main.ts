#!/usr/bin/env node
import { ArpError } from "../../../shared/errors.ts";
import { describeError } from "../../platform/error-text.ts";
import { createProgram } from "./program.ts";

// Node 24 warns of a call in Apollo's Express adapter. It spares libraries, but cannot tell them from us in the bundle.
(process as { noDeprecation?: boolean }).noDeprecation ||= true;

// A reader that has seen enough, such as `head`, is no error. A command that holds a database ends in its own way.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  if (!process.emit("SIGHUP")) process.exit(0);
});

try {
  await (await createProgram(process.argv[2])).parseAsync();
} catch (error) {
  console.error(`error: ${error instanceof ArpError ? error.message : describeError(error)}`);
  process.exit(1);
}
