import { skewedS } from "../algorithms/tabu-insertion.ts";
import type { Box } from "../statistics/summary.ts";
import { algorithmColour } from "./colours.ts";
import { element, figure, label, legend, line, PLOT, verticalAxis } from "./svg.ts";

/** Figures are drawn on white. */
const colourOf = (algorithm: string): string => algorithmColour(algorithm).light;
/** The curves of β are not algorithms, and only borrow four colours that are easy to tell apart. */
const CURVE_COLOURS = ["fat-rls", "cego", "umm", "gnn"].map(colourOf);
const CURVE_POINTS = 200;

/** Figure 2 of Santucci (2024), with the β that its experiments use added. */
export function strengthFigure(): string {
  const { grid, y } = verticalAxis(0, 1);
  const x = (progress: number): number => PLOT.left + progress * (PLOT.right - PLOT.left);
  const betas = [1, 2, 3, 1.2];
  const style = (index: number): Record<string, string | number> => ({
    fill: "none",
    stroke: CURVE_COLOURS[index],
    "stroke-width": 2,
    "stroke-dasharray": index === 3 ? "5 3" : "none",
  });
  const curves = betas.map((beta, index) => {
    const steps = Array.from({ length: CURVE_POINTS + 1 }, (_, step) => step / CURVE_POINTS);
    return element("polyline", {
      points: steps.map((p) => `${x(p).toFixed(1)},${y(skewedS(p, beta)).toFixed(1)}`).join(" "),
      ...style(index),
    });
  });
  const keys = betas.map((beta, index) => ({
    text: index === 3 ? `β = ${beta}, as in the experiments` : `β = ${beta}`,
    key: (left: number, middle: number) => element("path", { d: `M${left} ${middle}h14`, ...style(index) }),
  }));
  const ticks = [0, 0.2, 0.4, 0.6, 0.8, 1].map((p) => label(x(p), PLOT.bottom + 18, String(p)));
  const titles = {
    title: "The skewed S-shaped function of FAT-RLS",
    x: "Share of the budget spent, p",
    y: "s(p)",
  };
  return figure(titles, [...grid, ...ticks, ...curves, ...legend(keys)]);
}

export interface BoxPair {
  readonly ours?: Box;
  readonly published?: Box;
  /** Stands in where no runs are published. */
  readonly paperMean?: number;
}

/** Figures 3 and 4: for each size and algorithm, our box with the published one beside it. */
export function deviationFigure(
  title: string,
  algorithms: readonly { id: string; name: string }[],
  groups: readonly { size: number; pairs: readonly BoxPair[] }[],
): string {
  const pairs = groups.flatMap((group) => group.pairs);
  const boxes = pairs.flatMap(({ ours, published }) => [ours, published]).filter((box) => box !== undefined);
  const values = [
    0,
    ...boxes.flatMap((box) => [box.lowerWhisker, box.upperWhisker, ...box.outliers]),
    ...pairs.flatMap((pair) => pair.paperMean ?? []),
  ];
  const { grid, y } = verticalAxis(Math.min(...values), Math.max(...values));
  const groupWidth = (PLOT.right - PLOT.left) / groups.length;
  const slot = Math.min(60, groupWidth / (algorithms.length + 0.6));
  const width = 0.36 * slot;

  const drawBox = (box: Box, x: number, colour: string, fill: string): string[] => [
    line(x, y(box.lowerWhisker), x, y(box.upperWhisker), colour),
    element("rect", {
      x: x - width / 2,
      y: y(box.upperQuartile),
      width,
      height: y(box.lowerQuartile) - y(box.upperQuartile),
      fill,
      stroke: colour,
    }),
    line(x - width / 2, y(box.median), x + width / 2, y(box.median), "#000"),
    ...box.outliers.map((value) => element("circle", { cx: x, cy: y(value), r: 1.6, fill, stroke: colour })),
  ];
  const marks = groups.flatMap(({ size, pairs: own }, group) => {
    const centre = PLOT.left + (group + 0.5) * groupWidth;
    const drawn = own.flatMap(({ ours, published, paperMean }, column) => {
      const colour = colourOf(algorithms[column].id);
      const middle = centre + (column - (algorithms.length - 1) / 2) * slot;
      const [left, right] = [middle - 0.6 * width, middle + 0.6 * width];
      const cited = paperMean === undefined ? [] : [diamond(right, y(paperMean), colour)];
      return [
        ...(ours ? drawBox(ours, left, colour, colour) : []),
        ...(published ? drawBox(published, right, colour, "#fff") : cited),
      ];
    });
    return [...drawn, label(centre, PLOT.bottom + 18, String(size))];
  });

  const swatch = (stroke: string, fill: string) => (x: number, middle: number) =>
    element("rect", { x, y: middle - 6, width: 12, height: 12, fill, stroke });
  const keys = [
    ...algorithms.map(({ id, name }) => ({ text: name, key: swatch(colourOf(id), colourOf(id)) })),
    { text: "ours", key: swatch("#222", "#222") },
    { text: "published runs", key: swatch("#222", "#fff") },
    { text: "paper's mean", key: (x: number, middle: number) => diamond(x + 6, middle, "#222") },
  ];
  return figure({ title, x: "Asteroids, n", y: "Deviation from the best value, %" }, [
    ...grid,
    ...marks,
    ...legend(keys),
  ]);
}

function diamond(x: number, y: number, stroke: string): string {
  return element("path", {
    d: `M${x.toFixed(1)} ${(y - 5).toFixed(1)}l5 5l-5 5l-5 -5z`,
    fill: "#fff",
    stroke,
    "stroke-width": 1.5,
  });
}
