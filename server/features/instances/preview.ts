import { readElements, type ElementOptions } from "../../../shared/formats/elements/read-elements.ts";
import { previewReading, type Reading } from "../../../shared/formats/reading.ts";
import type { FileText } from "../../../shared/formats/sheets.ts";
import { formatCount } from "../../../shared/limits.ts";

/** Reads a whole file of elements, and keeps only what was understood. */
export function previewElements(file: FileText, options: ElementOptions): Promise<Reading> {
  return previewReading(options, async (log) => {
    const { skipped, skippedCount } = await readElements(file, options, () => {}, log);
    if (skippedCount > 0)
      log.warn(
        `Rows that cannot be read are left out: ${formatCount(skippedCount)} here. ${skipped[0].message}`,
      );
  });
}
