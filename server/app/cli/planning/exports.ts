import { accessSync, constants, existsSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { ArpError, messageOf, quote } from "../../../../shared/errors.ts";
import { itineraryCsv } from "../../../../shared/itinerary/csv.ts";
import { itinerary, type Itinerary } from "../../../../shared/itinerary/itinerary.ts";
import { itineraryJson } from "../../../../shared/itinerary/json.ts";
import { trajectoryOem } from "../../../../shared/itinerary/oem.ts";
import type { Instance } from "../../../../shared/problem/instance.ts";
import type { Solution } from "../../../../shared/problem/tour.ts";

export interface ExportPaths {
  itineraryCsv?: string;
  itineraryJson?: string;
  oem?: string;
}

interface Export {
  readonly path: string;
  format(itinerary: Itinerary): string;
}

/** Refuses a path before the search, which may be long, and not after it. */
export function checkExports(paths: ExportPaths, ...others: string[]): void {
  const seen = new Set<string>();
  for (const path of [...wantedExports(paths).map((wanted) => wanted.path), ...others]) {
    writing(path, () => {
      const file = resolve(path);
      if (seen.has(file)) throw new Error("it is named for two exports");
      seen.add(file);
      if (!existsSync(file)) accessSync(`${dirname(file)}/`, constants.W_OK);
      else if (statSync(file).isDirectory()) throw new Error("it is a folder");
      else accessSync(file, constants.W_OK);
    });
  }
}

export function writeExports(paths: ExportPaths, instance: Instance, solution: Solution): void {
  for (const { path, format } of wantedExports(paths))
    writeExport(path, format(itinerary(instance, solution)));
}

export function writeExport(path: string, text: string): void {
  writing(path, () => writeFileSync(path, text));
}

function wantedExports(paths: ExportPaths): Export[] {
  return [
    { path: paths.itineraryCsv, format: itineraryCsv },
    { path: paths.itineraryJson, format: itineraryJson },
    { path: paths.oem, format: (flown: Itinerary) => trajectoryOem(flown, new Date()) },
  ].flatMap(({ path, format }) => (path === undefined ? [] : [{ path, format }]));
}

function writing(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw new ArpError(
      "BAD_USER_INPUT",
      `Cannot write ${quote(path)}: ${messageOf(error)}. Give another path.`,
    );
  }
}
