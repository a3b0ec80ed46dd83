import { ArpError } from "../../../shared/errors.ts";
import { readElements, type ElementReport } from "../../../shared/formats/elements/read-elements.ts";
import type { ReadingChoices } from "../../../shared/formats/reading.ts";
import type { FileText } from "../../../shared/formats/sheets.ts";
import { formatCount, MAX_INSTANCE_SIZE } from "../../../shared/limits.ts";
import type { Asteroid } from "../../../shared/problem/instance.ts";

export interface ListOptions extends ReadingChoices {
  readonly skipBadRows?: boolean;
  /** As `parseRows` gives them; without them, every row. */
  readonly rows?: readonly number[];
}

/** The asteroids of one instance, in the order of `rows`. The file is read no further than the last of those. */
export async function readList(
  file: FileText,
  { rows, ...options }: ListOptions,
): Promise<ElementReport & { readonly asteroids: Asteroid[] }> {
  const wanted = rows && new Set(rows);
  const lastRow = rows && Math.max(...rows);
  const byRow = new Map<number, Asteroid>();
  const report = await readElements(file, { ...options, lastRow }, (asteroid, row) => {
    if (wanted && !wanted.has(row)) return;
    if (byRow.set(row, asteroid).size <= MAX_INSTANCE_SIZE) return;
    throw new ArpError(
      "LIMIT_EXCEEDED",
      `The file has more than ${formatCount(MAX_INSTANCE_SIZE)} asteroids, the limit for an instance. ` +
        "Choose some (--rows 1-30).",
      "rows",
    );
  });
  const total = report.count + report.skippedCount;
  if (lastRow && lastRow > total) {
    throw new ArpError("BAD_USER_INPUT", `There is no row ${lastRow}: the last is row ${total}.`, "rows");
  }
  if (byRow.size === 0) throw new ArpError("BAD_USER_INPUT", "None of the chosen rows can be read.", "rows");
  return { ...report, asteroids: (rows ?? [...byRow.keys()]).flatMap((row) => byRow.get(row) ?? []) };
}
