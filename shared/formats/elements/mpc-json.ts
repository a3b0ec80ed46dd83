import type { Asteroid } from "../../problem/instance.ts";
import type { Line } from "../text/lines.ts";
import { invalidFile, locate } from "../text/refusal.ts";
import { mapColumns, type Columns } from "./columns.ts";
import { JsonObjectSplitter } from "./json-objects.ts";
import { readAsteroid, type ElementRow, type RowSource } from "./row.ts";

/** A catalogue has some dozens of sets of keys; the bound is for a file in which every object has its own. */
const MAX_CACHED_LAYOUTS = 1000;

export function isJson(head: string): boolean {
  return /^\s*(?:\[\s*[[{\]]|\{\s*")/.test(head.replace(/^(?:#|\/\/|```).*/gm, ""));
}

/** The Minor Planet Center's JSON. Keys are recognised as the titles of columns are. */
export class MpcJsonSource implements RowSource<string> {
  readonly format = "mpc-json";
  private readonly splitter = new JsonObjectSplitter();
  private readonly layouts = new Map<string, Columns>();

  push(chunk: string): ElementRow[] {
    return this.splitter
      .push(chunk)
      .map((object) => ({ line: object.number, read: (row) => this.read(object, row) }));
  }

  end(): void {
    this.splitter.end();
  }

  private read({ number: line, text }: Line, row: number): Asteroid {
    let object: Record<string, unknown>;
    let columns: Columns;
    try {
      object = parseObject(text);
      // As MPCORB.DAT writes it, such as "(1) Ceres".
      const name = cellText(object.Name) || cellText(object.Principal_desig);
      if (object.Number != null) object.Name = `${cellText(object.Number)} ${name}`.trim();
      columns = this.columnsFor(Object.keys(object));
    } catch (error) {
      throw locate(error, line);
    }
    const values = Object.values(object);
    const cells: string[] = [];
    for (const list of Object.values(columns))
      for (const { index } of list) cells[index] = cellText(values[index]);
    return readAsteroid({ line, cells }, columns, row);
  }

  private columnsFor(keys: string[]): Columns {
    if (this.layouts.size > MAX_CACHED_LAYOUTS) this.layouts.clear();
    const layout = JSON.stringify(keys);
    const columns = this.layouts.get(layout) ?? mapColumns(keys);
    this.layouts.set(layout, columns);
    return columns;
  }
}

function parseObject(text: string): Record<string, unknown> {
  try {
    return JSON.parse(text) as Record<string, unknown>;
  } catch {
    throw invalidFile("The object that starts here is not valid JSON. Check its quotes, commas and numbers.");
  }
}

function cellText(value: unknown): string {
  if (typeof value !== "object") return String(value ?? "").trim();
  return value === null ? "" : "{…}";
}
