import { quote } from "../../errors.ts";
import { checkName } from "../../problem/asteroid.ts";
import { invalidFile } from "./refusal.ts";

/** Gives one name however it was saved: NUL padding and white space shrink to a space, accents are composed. */
export function parseName(text: string): string {
  // `csvLine` puts an apostrophe before what a spreadsheet would run as a formula.
  const name = text
    .replace(/^'(?='*\s*[=+\-@\t\r])/, "")
    .replace(/[\s\0]+/g, " ")
    .trim()
    .normalize("NFC");
  if (name.includes("\uFFFD")) {
    throw invalidFile(`${quote(name)} is in an encoding that cannot be detected. Save the file as UTF-8.`);
  }
  checkName(name);
  return name;
}
