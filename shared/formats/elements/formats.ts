import { ArpError } from "../../errors.ts";
import { ReadingLog, type ReadingChoices } from "../reading.ts";
import { astorb } from "./astorb.ts";
import { delimited } from "./delimited.ts";
import { gtoc11 } from "./gtoc11.ts";
import { horizons, horizonsJson } from "./horizons.ts";
import { jplElements } from "./jpl-elements.ts";
import { mpcComets } from "./mpc-comets.ts";
import { mpcJson } from "./mpc-json.ts";
import { mpcList } from "./mpc-list.ts";
import { mpcorb } from "./mpcorb.ts";
import { neows } from "./neows.ts";
import { oef } from "./oef.ts";
import { otherKind, refuseRareFormats, unknownKind } from "./other-kinds.ts";
import { sbdbObject } from "./sbdb-object.ts";
import { sbdbQuery } from "./sbdb-query.ts";
import { Head, type Format, type RowSource } from "./source.ts";

/**
 * The first to claim a file reads it. JSON leads, since it may be too long to cut into lines. In each group the
 * general format follows those with a signature of their own, whose titles would pass for its header.
 */
const FORMATS: readonly Format[] = [
  sbdbObject,
  sbdbQuery,
  neows,
  horizonsJson,
  mpcJson,
  // Lines of text
  mpcorb,
  astorb,
  mpcComets,
  mpcList,
  jplElements,
  horizons,
  oef,
  delimited,
  gtoc11,
];

/** The reader for a file that starts with `text`. A file of another kind is refused by name. */
export function openSource(text: string, log: ReadingLog): RowSource {
  const head = new Head(text, log);
  refuseRareFormats(text);
  try {
    for (const format of FORMATS) {
      const source = format(head);
      if (source) return source;
    }
    throw unknownKind(head);
  } catch (error) {
    throw (error instanceof ArpError && otherKind(text)) || error;
  }
}

/** Whether a file that starts with `text` has a row with a cell for every element. */
export function holdsElements(text: string): boolean {
  try {
    const source = openSource(text, new ReadingLog());
    const [first] = source.push(text);
    return (first ?? source.end?.()[0])?.cut() !== undefined;
  } catch (error) {
    if (error instanceof ArpError) return false;
    throw error;
  }
}

/** With fewer of the seven elements, a sheet is about something else. */
const MIN_PARTIAL_COLUMNS = 3;

/** How far the sheet that starts with `text` is a table of elements. */
export function fitOf(text: string, choices: ReadingChoices): "whole" | "partly" | "none" {
  const log = new ReadingLog(choices);
  try {
    return openSource(text, log).push(text).length > 0 ? "whole" : "none";
  } catch (error) {
    if (!(error instanceof ArpError)) throw error;
    return log.reading.columns.filter(({ meaning }) => meaning).length >= MIN_PARTIAL_COLUMNS
      ? "partly"
      : "none";
  }
}
