import { MAX_INSTANCE_SIZE } from "../../../shared/limits.ts";

/** Reads a choice such as "1-10, 15". Null if it is not one, or holds more than an instance can. */
export function parseRows(text: string, size: number): number[] | null {
  const rows = new Set<number>();
  for (const part of text
    .replace(/\s*[-–]\s*/g, "-")
    .split(/[\s,;]+/)
    .filter(Boolean)) {
    const match = /^(\d+)(?:-(\d+))?$/.exec(part);
    const [first, last] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
    if (!(first >= 1 && first <= last && last <= size)) return null;
    for (let row = first; row <= last; row++) if (rows.add(row).size > MAX_INSTANCE_SIZE) return null;
  }
  return [...rows];
}

export function rowsToText(rows: readonly number[]): string {
  const ranges: [number, number][] = [];
  for (const row of rows.toSorted((a, b) => a - b)) {
    const last = ranges.at(-1);
    if (last?.[1] === row - 1) last[1] = row;
    else ranges.push([row, row]);
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(", ");
}
