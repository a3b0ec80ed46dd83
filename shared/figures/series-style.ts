import type { Colour } from "../algorithms/algorithm.ts";
import { algorithmColour } from "../reports/colours.ts";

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
export interface SeriesStyle {
  readonly id: string;
  readonly label: string;
  readonly colour: Colour;
  readonly dash: number[];
  readonly marker: keyof typeof MARKER_PATHS;
  readonly hollow: boolean;
}

export function seriesStylesOf(
  series: readonly { id: string; label: string; algorithm: string }[],
): SeriesStyle[] {
  const used = new Map<string, number>();
  return series.map(({ id, label, algorithm }) => {
    const colour = algorithmColour(algorithm);
    const place = used.get(colour.light) ?? 0;
    used.set(colour.light, place + 1);
    return { id, label, colour, ...patternAt(place) };
  });
}

/** Print may be grey, so there no two series share dash and marker, whatever their colours. */
export function forPrint(styles: readonly SeriesStyle[]): SeriesStyle[] {
  return styles.map((style, place) => ({ ...style, ...patternAt(place) }));
}

function patternAt(place: number): Pick<SeriesStyle, "dash" | "marker" | "hollow"> {
  return {
    dash: DASHES[place % DASHES.length],
    marker: MARKERS[place % MARKERS.length],
    hollow: (place + Math.floor(place / MARKERS.length)) % 2 === 1,
  };
}
