import { LOST_MARK } from "./figure-table.ts";
import { TEXT_WIDTH_PT } from "./latex-table.ts";
import { latexText, wrap } from "./latex-text.ts";

const LABEL_PT = 130;
const RANK_PT = 26;
const LINE_PT = 10;
const BAR_GAP_PT = 4;
/** Of the 550 pt of an article's page, leaving room for the caption. */
const MAX_HEIGHT_PT = 420;

/** About ten whole ranks to label an axis from 1 to `count`. */
function rankTicks(count: number): number[] {
  const step = Math.ceil(count / 10);
  return Array.from({ length: Math.ceil(count / step) }, (_, index) => 1 + index * step);
}

/**
 * The critical-difference diagram, in LaTeX's own `picture`: a row for each series, best first, and a bar over each
 * group of places. Empty if it would not fit a page.
 */
export function latexRankDiagram(
  caption: string,
  order: readonly { label: string; meanRank: number; lostRuns?: number }[],
  groups: readonly (readonly [number, number])[],
): string {
  const [left, right] = [LABEL_PT + RANK_PT + 10, TEXT_WIDTH_PT - 10];
  const x = (rank: number): number => left + ((rank - 1) / (order.length - 1)) * (right - left);
  // Depths count down from the axis.
  const put = (at: number, depth: number, what: string): string =>
    `    \\put(${at.toFixed(1)},${-depth}){${what}}`;
  const across = (length: number): string => `\\line(1,0){${length.toFixed(1)}}`;
  let depth = 6 + BAR_GAP_PT * groups.length;
  const rows = order.flatMap(({ label, meanRank, lostRuns }) => {
    const lines = wrap(lostRuns ? label + LOST_MARK : label, LABEL_PT);
    const own = (depth += LINE_PT);
    depth += LINE_PT * (lines.length - 1) + 2;
    return [
      ...lines.map((line, at) => put(LABEL_PT, own + 2.5 + at * LINE_PT, `\\llap{${latexText(line)}}`)),
      put(LABEL_PT + RANK_PT, own + 2.5, `\\llap{${meanRank.toFixed(2)}}`),
      put(left - 6, own, across(x(meanRank) - left + 6)),
      put(x(meanRank), own, `\\line(0,1){${own}}`),
    ];
  });
  if (depth > MAX_HEIGHT_PT) return "";
  const bars = groups.map(([first, last], at) => {
    const [from, to] = [x(order[first].meanRank) - 2, x(order[last].meanRank) + 2];
    return put(from, 7 + BAR_GAP_PT * at, `\\rule{${(to - from).toFixed(1)}pt}{2pt}`);
  });
  return [
    "\\begin{figure}",
    "  \\centering\\footnotesize\\setlength{\\unitlength}{1pt}",
    `  \\begin{picture}(${right + 5},${depth + 20})(0,${-depth - 4})`,
    put(LABEL_PT + RANK_PT, -5, "\\llap{Mean rank}"),
    put(left, 0, across(right - left)),
    ...rankTicks(order.length).flatMap((rank) => [
      put(x(rank), 0, "\\line(0,1){3}"),
      put(x(rank), -5, `\\makebox(0,0)[b]{${rank}}`),
    ]),
    ...rows,
    ...bars,
    "  \\end{picture}",
    `  \\caption{${latexText(caption)}}`,
    "\\end{figure}\n",
  ].join("\n");
}
