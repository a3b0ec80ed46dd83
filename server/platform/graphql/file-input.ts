import { InputType } from "type-graphql";
import { ArpError } from "../../../shared/errors.ts";
import { Optional } from "./decorators.ts";

@InputType({
  description: "A file of up to about 7 MB. Give `text` or `base64`. A larger one goes over plain HTTP.",
})
export class FileInput {
  @Optional(() => String, "Its content, if that is text.")
  text?: string | null;

  @Optional(() => String, "Its bytes, in any encoding that is read, and gzip or xz too.")
  base64?: string | null;
}

export function fileInputBytes({ text, base64 }: FileInput): Uint8Array {
  if (text != null && base64 == null) return Buffer.from(text);
  if (base64 != null && text == null && !/[^\w+/=\s-]/.test(base64)) return Buffer.from(base64, "base64");
  throw new ArpError("BAD_USER_INPUT", "Give the file either as text or as valid base64.", "file");
}
