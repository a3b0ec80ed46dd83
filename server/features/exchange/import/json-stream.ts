import { JSONParser } from "@streamparser/json";
import type { z } from "zod";
import { messageOf } from "../../../../shared/errors.ts";
import { invalidFile } from "../../../../shared/formats/text/refusal.ts";

/** The values at some JSON paths, one by one, without ever holding the whole document. */
export async function* jsonValues(
  text: AsyncIterable<string>,
  paths: string[],
): AsyncGenerator<{ key: unknown; value: unknown }> {
  const parser = new JSONParser({ paths, keepStack: false });
  const found: { key: unknown; value: unknown }[] = [];
  parser.onValue = ({ key, value }): void => void found.push({ key, value });
  for await (const chunk of text) {
    try {
      parser.write(chunk);
    } catch (error) {
      throw invalidFile(`The file is not valid JSON: ${messageOf(error)}. Export it again.`);
    }
    yield* found.splice(0);
  }
  if (!parser.isEnded) throw invalidFile("The file ends in the middle of its JSON. Export or copy it again.");
}

/** `place` is where the value stands in the file. */
export function parseAs<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  ...place: string[]
): z.infer<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw invalidFile(
    `${[...place, ...path].join(".")} in the file is wrong: ${message}. Export the experiment again.`,
  );
}
