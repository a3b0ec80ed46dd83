// What read-excel-file does not tell of a workbook, or would get wrong. The names are those of ECMA-376, part 1.

export const WORKBOOK_PART = "xl/workbook.xml";

export interface SheetState {
  readonly hidden: boolean;
  readonly hiddenRows: number;
  readonly hasUnworkedFormulas: boolean;
  /** Cells that are merged down one column. All three count from 0. */
  readonly merges: readonly (readonly [column: number, top: number, bottom: number])[];
}

/** In the order of the sheets. */
export function sheetStates(parts: Record<string, Buffer>): SheetState[] {
  const targets = new Map(
    tagsOf(parts["xl/_rels/workbook.xml.rels"], "Relationship").map(({ Id, Target }) => [Id, Target]),
  );
  // Libraries leave a formula's result empty or 0, and ask the spreadsheet to work it out.
  const isUnworked = parts[WORKBOOK_PART].includes('fullCalcOnLoad="1"');
  const known = new Map<string, Omit<SheetState, "hidden">>();
  return tagsOf(parts[WORKBOOK_PART], "sheet").map(({ id, state = "visible" }) => {
    const path = `xl/${targets.get(id)?.replace(/^\/?xl\//, "")}`;
    const sheet: Buffer = parts[path] ?? Buffer.alloc(0);
    const facts = known.get(path) ?? {
      hiddenRows: countHiddenRows(sheet),
      hasUnworkedFormulas:
        isUnworked &&
        sheet.includes("</f>") &&
        /<\/f>(?:<\/c>|<v ?\/>|<v>0?<\/v>)/.test(sheet.toString("latin1")),
      merges: mergesOf(sheet),
    };
    known.set(path, facts);
    return { hidden: state !== "visible", ...facts };
  });
}

/** LibreOffice writes "true" where Excel writes "1". The library would then put every date four years early. */
export function withPlainDateSystem(workbook: Buffer): Buffer {
  return Buffer.from(workbook.toString().replace(/\bdate1904=["']true["']/, 'date1904="1"'));
}

/** Formatting a whole column leaves rows with no value down to the millionth. They need not be held. */
export function withoutEmptyEnd(part: Buffer): Buffer {
  const end = part.lastIndexOf("</sheetData>");
  const lastValue = Math.max(part.lastIndexOf("</v>", end), part.lastIndexOf("</is>", end));
  const cut = part.indexOf("</row>", Math.max(lastValue, 0)) + "</row>".length;
  return lastValue < 0 || cut < lastValue || cut >= end
    ? part
    : Buffer.concat([part.subarray(0, cut), part.subarray(end)]);
}

function countHiddenRows(sheet: Buffer): number {
  if (!sheet.includes("hidden=")) return 0;
  return (
    sheet.toString("latin1").match(/<(?:\w+:)?row\s[^<>]*\bhidden=["'](?:1|true)["'][^<>/]*>/g)?.length ?? 0
  );
}

function mergesOf(sheet: Buffer): SheetState["merges"] {
  if (!sheet.includes("mergeCell ")) return [];
  return tagsOf(sheet, "mergeCell").flatMap(({ ref = "" }) => {
    const [, letters, top, bottom] = /^([A-Z]{1,3})(\d+):\1(\d+)$/.exec(ref) ?? [];
    return letters ? [[columnNumber(letters) - 1, Number(top) - 1, Number(bottom) - 1] as const] : [];
  });
}

/** 1 for A, and 27 for AA. */
export function columnNumber(letters: string): number {
  return [...letters].reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0);
}

/** The attributes of each tag of this name, without their prefixes. */
function tagsOf(part: Buffer, name: string): Record<string, string | undefined>[] {
  return [...part.toString().matchAll(new RegExp(`<(?:\\w+:)?${name}\\s[^<]*`, "g"))].map(([tag]) =>
    Object.fromEntries(
      [...tag.matchAll(/[\s:](\w+)\s*=\s*(["'])(.*?)\2/gs)].map(([, key, , value]) => [key, value]),
    ),
  );
}
