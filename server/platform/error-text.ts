import { messageOf } from "../../shared/errors.ts";

const MAX_SUMMARY_LENGTH = 500;
const MAX_CAUSES = 5;

/** Hides passwords in URLs and connection strings, and members' tokens. */
export function withoutSecrets(text: string): string {
  return text
    .replace(/(:\/\/[^:/\s]*:)\S*@/g, "$1***@")
    .replace(/(password=)[^&\s]+/gi, "$1***")
    .replace(/\barp_[\w-]{20,}/g, "arp_***");
}

/** The message as one line for a user: no stack, no secret, and not Prisma's preamble, which names the query. */
export function describeError(error: unknown): string {
  const message = withoutSecrets(messageOf(error)).replace(/^\s*Invalid `.*` invocation.*/, "");
  const line = message.trim().replace(/\s*\n\s*/g, " ");
  return line.length > MAX_SUMMARY_LENGTH ? `${line.slice(0, MAX_SUMMARY_LENGTH)}…` : line;
}

/** The stack of an error, and then those of its causes. */
export function stackOf(error: unknown): string | undefined {
  const stacks: string[] = [];
  for (let next = error; next instanceof Error && stacks.length < MAX_CAUSES; next = next.cause)
    stacks.push(next.stack ?? next.message);
  return stacks.length > 0 ? withoutSecrets(stacks.join("\nCaused by: ")) : undefined;
}
