import { ArpError, quote } from "./errors.ts";

export const MAX_TAGS = 20;
export const MAX_TAG_CHARACTERS = 40;

export const isSameTag = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();

/** As they are stored: trimmed, and each once in whatever letter case came first. */
export function cleanTags(typed: readonly string[]): string[] {
  const tags = new Map<string, string>();
  for (const tag of typed.map((text) => text.trim())) {
    // Commas stand between tags where they are typed.
    if (!/^[^,\p{Cc}\p{Cs}]+$/u.test(tag) || tag.length > MAX_TAG_CHARACTERS) {
      const message = `${quote(tag)} cannot be a tag. Use one line of 1 to ${MAX_TAG_CHARACTERS} characters, with no comma.`;
      throw new ArpError("BAD_USER_INPUT", message, "tags");
    }
    if (!tags.has(tag.toLowerCase())) tags.set(tag.toLowerCase(), tag);
  }
  if (tags.size <= MAX_TAGS) return [...tags.values()];
  throw new ArpError("LIMIT_EXCEEDED", `An experiment can have at most ${MAX_TAGS} tags.`, "tags");
}
