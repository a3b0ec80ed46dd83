import { ArpError } from "../../errors.ts";
import { astorb } from "./astorb.ts";
import { delimited } from "./delimited.ts";
import { gtoc11 } from "./gtoc11.ts";
import { horizons, horizonsJson } from "./horizons.ts";
import { jplElements } from "./jpl-elements.ts";
import { mpcComets } from "./mpc-comets.ts";
import { mpcJson } from "./mpc-json.ts";
import { mpcorb } from "./mpcorb.ts";
import { neows } from "./neows.ts";
import { oef } from "./oef.ts";
import { otherKind, unknownKind } from "./other-kinds.ts";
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
  jplElements,
  horizons,
  oef,
  delimited,
  gtoc11,
];

/** The reader for a file that starts with `text`. A file of another kind is refused by name. */
export function openSource(text: string): RowSource {
  const head = new Head(text);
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
    const source = openSource(text);
    const [first] = source.push(text);
    return (first ?? source.end?.()[0])?.cut() !== undefined;
  } catch (error) {
    if (error instanceof ArpError) return false;
    throw error;
  }
}
