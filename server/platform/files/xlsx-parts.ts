// What read-excel-file does not tell of a workbook, or would get wrong. The names are those of ECMA-376, part 1.

export const WORKBOOK_PART = "xl/workbook.xml";

/** In the order of the sheets. */
export function sheetStates(parts: Record<string, Buffer>): { hidden: boolean; hiddenRows: number }[] {
  const targets = new Map(
    tagsOf(parts["xl/_rels/workbook.xml.rels"], "Relationship").map(({ Id, Target }) => [Id, Target]),
  );
  const counts = new Map<string, number>();
  return tagsOf(parts[WORKBOOK_PART], "sheet").map(({ id, state = "visible" }) => {
    const path = `xl/${targets.get(id)?.replace(/^\/?xl\//, "")}`;
    if (!counts.has(path)) counts.set(path, countHiddenRows(parts[path]));
    return { hidden: state !== "visible", hiddenRows: counts.get(path) ?? 0 };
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

function countHiddenRows(sheet?: Buffer): number {
  if (!sheet?.includes("hidden=")) return 0;
  return (
    sheet.toString("latin1").match(/<(?:\w+:)?row\s[^<>]*\bhidden=["'](?:1|true)["'][^<>/]*>/g)?.length ?? 0
  );
}

/** The attributes of each tag of this name, without their prefixes. */
function tagsOf(part: Buffer, name: string): Record<string, string | undefined>[] {
  return [...part.toString().matchAll(new RegExp(`<(?:\\w+:)?${name}\\s[^<]*`, "g"))].map(([tag]) =>
    Object.fromEntries(
      [...tag.matchAll(/[\s:](\w+)\s*=\s*(["'])(.*?)\2/gs)].map(([, key, , value]) => [key, value]),
    ),
  );
}
