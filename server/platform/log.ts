import { pino } from "pino";
import { ArpError, messageOf } from "../../shared/errors.ts";
import { stackOf, withoutSecrets } from "./error-text.ts";

const asked = process.env.ARPLAB_LOG_LEVEL ?? "";
const LEVELS = ["debug", "info", "warn", "error", "silent"];

/** A line of JSON for each event, on stderr. Someone at a terminal sees only what needs attention. */
export const log = pino(
  {
    level: LEVELS.includes(asked) ? asked : process.stderr.isTTY ? "warn" : "info",
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }), log: expandError },
  },
  pino.destination({ dest: 2, sync: true }),
);

/** An `error` is logged with its whole message and, unless it is one of our own refusals, its stack. */
function expandError({ error, ...fields }: Record<string, unknown>): Record<string, unknown> {
  if (error === undefined) return fields;
  const stack = error instanceof ArpError ? undefined : stackOf(error);
  return { ...fields, error: withoutSecrets(messageOf(error)), stack };
}
