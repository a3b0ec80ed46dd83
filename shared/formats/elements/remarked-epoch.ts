import type { Line } from "../text/lines.ts";

/** As in `# epoch: MJD 60819.0 for all`. Null unless the remarks give just one. */
export function remarkedEpoch(lines: readonly Line[]): Remark | null {
  const pattern =
    /\bepoch\b[^\d\n]{0,20}?(?:\b(m?jd)\b[^\d\n]{0,10})?(\d{4}-\d\d-\d\d(?:[T ]\d\d:[\d:.]+|\.\d+)?|\d{5,8}(?:[.,]\d+)?)(?![\w-])(?: ?(m?jd)\b)?/gi;
  const found = lines.flatMap(({ number, text }) =>
    [...text.matchAll(pattern)].map(([, before, date, after]) => ({
      line: number,
      text: date,
      unit: before ?? after ?? "",
    })),
  );
  return new Set(found.map(({ text }) => text)).size === 1 ? found[0] : null;
}

export interface Remark {
  readonly line: number;
  readonly text: string;
  readonly unit: string;
}
