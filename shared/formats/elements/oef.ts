// OrbFit's Orbital Elements Format 2.0, in which ESA's NEOCC, NEODyS and AstDyS publish.
import { quote } from "../../errors.ts";
import { isFiller, type Line } from "../text/lines.ts";
import { invalidFile, locate } from "../text/refusal.ts";
import { WANTED_FRAME } from "./frame.ts";
import { oefCells, type OefRecord } from "./oef-record.ts";
import { byLines, type ElementRow, type Format, type RowSource } from "./source.ts";

const ORBIT_KINDS = ["KEP", "EQU", "COM", "COT", "CAR", "ATT"];
/** The name, the MJD, six elements, two magnitude parameters and a flag. */
const WORDS_ON_ONE_LINE = 11;

export const oef: Format = ({ lines }) =>
  lines.some(({ text }) => /^\s*END_OF_HEADER/.test(text)) ? byLines(new OefSource()) : null;

class OefSource implements RowSource<Line[]> {
  readonly format = "oef";
  /** Files of one body each are often joined, so a header may come again. */
  private header = new Map<string, string>();
  private isInHeader = true;
  /** Under this header. In a line with fewer, a magnitude may have moved into the place of an element. */
  private longest = { words: 0 };
  /** A record of many lines ends only where the next starts. */
  private open: (OefRecord & { line: number }) | null = null;

  push(lines: Line[]): ElementRow[] {
    return lines.flatMap(({ number, text: whole }) => {
      const text = whole.split("!", 1)[0].trim();
      // ESA states U in a comment.
      const uncertainty = /^\s*!\s*U_PAR\s+(\S+)/.exec(whole)?.[1];
      if (uncertainty && this.open) this.open = { ...this.open, uncertainty };
      if (isFiller(text)) return [];
      const setting = /^(\w+)\s*=(.*)/.exec(text);
      if (setting) {
        if (!this.isInHeader) [this.header, this.isInHeader, this.longest] = [new Map(), true, { words: 0 }];
        this.header.set(setting[1].toLowerCase(), setting[2].replaceAll("'", "").trim().toUpperCase());
        return this.end();
      }
      if (text.startsWith("END_OF_HEADER")) this.closeHeader(number);
      else if (this.isInHeader) return [];
      else
        return this.header.get("rectype") === "1L"
          ? this.oneLine(number, text)
          : this.manyLines(number, text);
      return [];
    });
  }

  end(): ElementRow[] {
    const record = this.open;
    this.open = null;
    return record ? [{ line: record.line, cut: () => oefCells(record, record.line) }] : [];
  }

  private closeHeader(line: number): void {
    this.isInHeader = false;
    const frame = this.header.get("refsys") ?? "";
    if (/^ECLM\s+J2000$/.test(frame)) return;
    const plane = frame.startsWith("EQU") ? "equatorial " : "";
    const fault = frame
      ? `The elements are in the ${plane}frame ${quote(frame)}`
      : "The header has no refsys";
    throw locate(invalidFile(`${fault}, where ECLM J2000 is needed. ${WANTED_FRAME}`), line);
  }

  private oneLine(line: number, text: string): ElementRow[] {
    const words = text.match(/'[^']*'|\S+/g) ?? [];
    const { longest } = this;
    longest.words = Math.min(Math.max(longest.words, words.length), WORDS_ON_ONE_LINE);
    const [name, mjd, ...values] = words;
    const kind = this.header.get("elem") ?? "";
    const orbit = (): string[] => (words.length < longest.words ? [] : [kind, ...values.slice(0, 6)]);
    const [time, magnitude] = [["MJD", mjd, "TDT"], values[6]];
    return [{ line, cut: () => oefCells({ name, orbit: orbit(), time, magnitude }, line) }];
  }

  private manyLines(line: number, text: string): ElementRow[] {
    const words = text.split(/\s+/);
    const isName = words.length === 1 || !/^[A-Z]{3}$/.test(words[0]);
    const part = ORBIT_KINDS.includes(words[0]) ? "orbit" : words[0] === "MJD" ? "time" : null;
    // A second orbit or time means that a name was lost. It must not replace the first.
    const ended = isName || (part && this.open?.[part]) ? this.end() : [];
    if (isName) this.open = { line, name: text };
    else if (part) this.open = { line, ...this.open, [part]: words };
    else if (words[0] === "MAG" && this.open) this.open = { ...this.open, magnitude: words[1] };
    return ended;
  }
}
