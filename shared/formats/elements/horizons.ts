// Answers of JPL Horizons with osculating elements, in its text or CSV layout. Each is one body at many epochs.
import { quote } from "../../errors.ts";
import { isFiller, type Line } from "../text/lines.ts";
import { invalidFile, locate } from "../text/refusal.ts";
import { mapColumns, type Columns } from "./columns.ts";
import { stateVectors } from "./frame.ts";
import { isJson, parseJson } from "./json.ts";
import { JsonSplitter } from "./json-splitter.ts";
import { byLines, type ElementRow, type Format, type RowSource } from "./source.ts";

const LABELS = ["JD", "EC", "A", "IN", "OM", "W", "MA"];
const columnsIn = (unit: string): Columns =>
  mapColumns(["name", ...LABELS, "H"], ["", "", "", unit, "deg", "deg", "deg", "deg"]);
const COLUMNS = { AU: columnsIn("au"), KM: columnsIn("km") };
const SETTING =
  /^(Target body name|Center body name|Output units|Output type|Reference frame|Coordinate syst)\w* *:([^{]*)/;
/** In the text layout: the date, then four lines of three values. */
const LINES_PER_EPOCH = 5;
const REMEDY = "Ask Horizons for osculating elements with the centre @sun, in the ecliptic of J2000.";

export const horizons: Format = ({ text }) => (/^\$\$SOE/m.test(text) ? byLines(new HorizonsSource()) : null);

/** Its API wraps the same text in JSON. Lines are then counted within that text. */
export const horizonsJson: Format = ({ text }) => {
  if (!isJson(text) || !/"result"\s*:\s*"/.test(text) || !text.includes("$$SOE")) return null;
  const splitter = new JsonSplitter((key) => key === "result");
  const source = byLines(new HorizonsSource());
  return {
    format: source.format,
    push: (chunk) => splitter.push(chunk).flatMap((piece) => source.push(`${String(parseJson(piece))}\n`)),
    end: () => (splitter.end(), source.end?.() ?? []),
  };
};

class HorizonsSource implements RowSource<Line[]> {
  readonly format = "horizons";
  /** Of the current answer only: several may have been joined. */
  private settings = new Map<string, string>();
  private titles: string[] = [];
  private table: { line: number; columns: Columns; lines: Line[] } | null = null;

  push(lines: Line[]): ElementRow[] {
    return lines.flatMap((line) => {
      const text = line.text.trim();
      const setting = SETTING.exec(text);
      if (this.table && (setting || text.startsWith("$$SOE"))) this.end();
      if (setting) this.settings.set(setting[1], setting[2].trim());
      else if (!this.table && text.startsWith("H="))
        this.settings.set("H", text.slice(2).trim().split(" ")[0]);
      else if (text.startsWith("$$SOE"))
        this.table = { line: line.number, columns: this.check(line), lines: [] };
      else if (text.startsWith("$$EOE")) return this.firstEpoch();
      else if (!this.table) this.titles = /^JD\w*\s*,/.test(text) ? cellsOf(text) : this.titles;
      else if (this.table.lines.length < LINES_PER_EPOCH && !isFiller(text)) this.table.lines.push(line);
      return [];
    });
  }

  end(): ElementRow[] {
    if (!this.table) return [];
    throw invalidFile(
      `Line ${this.table.line}: The table breaks off before its $$EOE. Save the whole answer.`,
    );
  }

  private check({ number }: Line): Columns {
    const setting = (name: string): string => this.settings.get(name) ?? "";
    const refuse = (fault: string): unknown => locate(invalidFile(`${fault}. ${REMEDY}`), number);
    const [type, centre, units] = ["Output type", "Center body name", "Output units"].map(setting);
    // Older answers name the plane on a line of its own.
    const frame = `${setting("Reference frame")} ${setting("Coordinate syst")}`.trim();
    if (/cartesian|vector/i.test(type)) throw locate(stateVectors(`its type is ${quote(type)}`), number);
    if (!centre)
      throw invalidFile(
        `Line ${number}: No header says what the table refers to. Save Horizons' whole answer.`,
      );
    if (!/elements/i.test(type)) throw refuse("This answer of Horizons is not a table of orbital elements");
    if (centre !== "Sun (10)") throw refuse(`The centre of these elements is ${quote(centre)}, not the Sun`);
    if (!/ecliptic/i.test(frame) || !/J2000|ICRF/.test(frame)) {
      const plane = /ICRF|equator/i.test(frame) ? "equatorial " : "";
      throw refuse(`These elements are in the ${plane}frame ${quote(frame)}, not the ecliptic of J2000`);
    }
    const length = /^(AU|KM)-[DS], deg/.exec(units)?.[1] as keyof typeof COLUMNS | undefined;
    if (!length) throw refuse(`The units ${quote(units)} are not known`);
    return COLUMNS[length];
  }

  private firstEpoch(): ElementRow[] {
    const { table, titles } = this;
    const [name, magnitude] = ["Target body name", "H"].map((key) => this.settings.get(key) ?? "");
    [this.table, this.titles, this.settings] = [null, [], new Map()];
    if (!table) return [];
    const { lines, columns } = table;
    const line = lines[0]?.number ?? table.line;
    const cut = (): string[] => {
      const texts = lines.map(({ text }) => text.trim());
      const cells = cellsOf(texts[0] ?? "");
      const values = new Map(
        titles.length === cells.length
          ? titles.map((title, at) => [title, cells[at]])
          : [...texts.join(" ").matchAll(/\b([A-Z]{1,2}) ?= *(\S+)/g)].map(([, label, value]) => [
              label,
              value,
            ]),
      ).set("JD", /^[^\s,]*/.exec(texts[0] ?? "")?.[0] ?? "");
      if (LABELS.every((label) => values.has(label)))
        return [name, ...LABELS.map((label) => values.get(label) ?? ""), magnitude];
      throw invalidFile(`Line ${line}: The row lacks values or their labels. Ask Horizons again, for CSV.`);
    };
    return [{ line, cut: () => ({ cells: cut(), columns }) }];
  }
}

function cellsOf(text: string): string[] {
  return text
    .replace(/,$/, "")
    .split(",")
    .map((cell) => cell.trim());
}
