const BUILT_IN = ["fat-rls", "fat-ea", "cego", "umm", "rs", "gnn", "beam"];
const SPARE_COLOURS = 3;
// Five dashes against eight markers repeat only after forty variants of one algorithm.
const DASHES = [[], [8, 5], [2, 4], [10, 4, 2, 4], [16, 5]];

export const MARKER_PATHS = {
  circle: "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
  triangle: "M0-3.5L3.5 3H-3.5z",
  rect: "M-3-3h6v6h-6z",
  diamond: "M0-4L4 0L0 4L-4 0z",
};
const MARKERS = Object.keys(MARKER_PATHS) as (keyof typeof MARKER_PATHS)[];

/** How a series is drawn. The colour tells the algorithm; dash and marker tell its variants apart. */
export interface Look {
  readonly id: string;
  readonly label: string;
  /** Its colour in tokens.css. */
  readonly token: string;
  readonly dash: number[];
  readonly marker: keyof typeof MARKER_PATHS;
  readonly hollow: boolean;
}

/** It depends on the id alone, so that an algorithm has one colour in every view. */
export function colourToken(algorithm: string): string {
  if (BUILT_IN.includes(algorithm)) return `series-${algorithm}`;
  const sum = [...algorithm].reduce((total, letter) => total + letter.charCodeAt(0), 0);
  return `series-other-${sum % SPARE_COLOURS}`;
}

export function looksOf(series: readonly { id: string; label: string; algorithm: string }[]): Look[] {
  const used = new Map<string, number>();
  return series.map(({ id, label, algorithm }) => {
    const token = colourToken(algorithm);
    const place = used.get(token) ?? 0;
    used.set(token, place + 1);
    const hollow = (place + Math.floor(place / MARKERS.length)) % 2 === 1;
    return {
      id,
      label,
      token,
      dash: DASHES[place % DASHES.length],
      marker: MARKERS[place % MARKERS.length],
      hollow,
    };
  });
}
