import { pino } from "pino";
import { messageOf } from "../shared/errors.ts";

const asked = process.env.ARPLAB_LOG_LEVEL ?? "";
const LEVELS = ["debug", "info", "warn", "error", "silent"];

/** A line of JSON for each event, on stderr. Someone at a terminal sees only what needs attention. */
export const log = pino(
  {
    level: LEVELS.includes(asked) ? asked : process.stderr.isTTY ? "warn" : "info",
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: { error: describeError },
  },
  pino.destination({ dest: 2, sync: true }),
);

/** The cause alone: no stack, no password, and not the source excerpt that Prisma puts before its last line. */
export function describeError(error: unknown): string {
  const lastLine = messageOf(error).trim().split("\n").at(-1) ?? "";
  return lastLine.replace(/(:\/\/[^:/\s]*:)\S*@/g, "$1***@");
}
