// What the JSON formats share.
import { quote } from "../../errors.ts";
import type { ReadingLog } from "../reading.ts";
import type { Line } from "../text/lines.ts";
import { invalidFile, locate } from "../text/refusal.ts";
import { countElementColumns, mapColumns, type Columns } from "./columns.ts";
import { stateVectors } from "./frame.ts";
import { JsonSplitter, type JsonPiece } from "./json-splitter.ts";
import { columnKey } from "../text/cells.ts";
import { isStateVector, RECORDS } from "./other-kinds.ts";
import type { ElementRow, RowCells, RowSource } from "./source.ts";

export type JsonObject = Record<string, unknown>;

/** A catalogue has some dozens of sets of keys; the bound is for a file in which every object has its own. */
const MAX_CACHED_LAYOUTS = 1000;

export function isJson(head: string): boolean {
  return /^\s*(?:\[\s*[[{\]]|\{\s*")/.test(head.replace(/^(?:#|\/\/|```).*/gm, ""));
}

export function parseJson({ number, text }: Line): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw invalidFile(
      `Line ${number}: What starts here is not valid JSON. Check its quotes, commas and numbers.`,
    );
  }
}

/** Anything else counts as an object with nothing in it. */
export function asObject(value: unknown): JsonObject {
  return typeof value === "object" && value !== null ? (value as JsonObject) : {};
}

export function cellText(value: unknown): string {
  if (typeof value !== "object") return String(value ?? "").trim();
  return value === null ? "" : "{…}";
}

/** Only the cells that are read: a catalogue has many more. */
export function cellsAt(values: readonly unknown[], columns: Columns): RowCells {
  const cells: string[] = [];
  for (const list of Object.values(columns))
    for (const { index } of list) cells[index] = cellText(values[index]);
  return { cells, columns };
}

/** Gives a function that reads flat objects, whose keys are recognised as the titles of columns are. */
export function objectReader(log?: ReadingLog): (object: JsonObject, line: number) => RowCells {
  const layouts = new Map<string, Columns>();
  return (object, line) => {
    if (layouts.size > MAX_CACHED_LAYOUTS) layouts.clear();
    const layout = JSON.stringify(Object.keys(object));
    try {
      const columns = layouts.get(layout) ?? columnsOf(object, log);
      layouts.set(layout, columns);
      return cellsAt(Object.values(object), columns);
    } catch (error) {
      throw locate(error, line);
    }
  };
}

function columnsOf(object: JsonObject, log?: ReadingLog): Columns {
  const keys = Object.keys(object);
  const count = countElementColumns(keys) + (log?.countNamed(keys) ?? 0);
  if (keys.length > 1 && Object.values(object).every((value) => cellText(value) === "{…}"))
    throw invalidFile(
      `Each key of this JSON holds a whole column or row. Give an array with an object for each asteroid. ${RECORDS}`,
    );
  if (count <= 1 && isStateVector(keys.map(columnKey)))
    throw stateVectors("it has keys of position and velocity");
  if (count > 0) return mapColumns(keys, [], log);
  log?.noteColumns(keys, () => null);
  const report = object.message ?? asObject(object.error).message ?? object.error;
  throw invalidFile(
    typeof report === "string"
      ? `The file holds a service's message, not orbital elements: ${quote(report)}. Correct the request.`
      : `This JSON object has no orbital elements among its keys, ${quote(keys.join(", "))}. ` +
          "Give an array with an object for each asteroid, with keys such as epoch, a, e, i, node, peri and ma.",
  );
}

/** A format in which an object is a body if it has some of `keys`. Its other members may be of any size. */
export function byMembers(
  format: string,
  keys: readonly string[],
  flatten: (members: JsonObject, line: number) => JsonObject,
): RowSource {
  const splitter = new JsonSplitter((key, isItem) => !isItem && keys.includes(key));
  const read = objectReader();
  let gathered = new Map<string, JsonPiece>();
  const flush = (): ElementRow[] => {
    const pieces = [...gathered.values()];
    gathered = new Map();
    const line = pieces[0]?.number;
    const members = (): JsonObject =>
      Object.fromEntries(pieces.map((piece) => [piece.key, parseJson(piece)]));
    return pieces.length > 0 ? [{ line, cut: () => read(flatten(members(), line), line) }] : [];
  };
  return {
    format,
    push: (chunk) =>
      splitter.push(chunk).flatMap((piece) => {
        const [earlier] = gathered.values();
        const ended = earlier?.holder !== piece.holder || gathered.has(piece.key) ? flush() : [];
        gathered.set(piece.key, piece);
        return ended;
      }),
    end: () => (splitter.end(), flush()),
  };
}
