// Which figures a comparison has, with their captions.
import { BOXES_PER_COLUMN, sizesOf } from "../../../../../shared/figures/boxes.ts";
import { MAX_BANDS } from "../../../../../shared/figures/curves.ts";
import { seriesStylesOf, type SeriesStyle } from "../../../../../shared/figures/series-style.ts";
import { sweepStyles } from "../../../../../shared/figures/sweep.ts";
import { LOST_MARK } from "../../../../../shared/reports/figure-table.ts";
import { DEFAULT_TARGETS_PERCENT } from "../../../../../shared/statistics/charts.ts";
import { builtModule } from "../../../../platform/paths.ts";
import type { ThreadPool } from "../../../../platform/threads/pool.ts";
import type { TaskModule } from "../../../../platform/threads/task.ts";
import { tableCaption } from "../../../comparison/captions.ts";
import {
  boxesCaption,
  boxesOf,
  convergenceOf,
  ecdfOf,
  friedmanOf,
  singleRunsOf,
} from "../../../comparison/charts.ts";
import type { Comparison } from "../../../comparison/comparison.ts";
import { sweepsOf } from "../../../comparison/sweeps.ts";
import { countLostRuns, tableOf } from "../../../comparison/table.ts";
import { slug } from "../../slug.ts";
import type { Figure } from "./tasks.ts";

const TASKS: TaskModule<typeof import("./tasks.ts")> = {
  url: builtModule("features/exchange/export/figures/tasks"),
};

export interface CurveChoices {
  /** The one instance of the convergence and ECDF figures. */
  readonly curve?: string | null;
  readonly singleRuns?: boolean | null;
}

export interface NamedFigure {
  /** Of its files, without the ending. */
  readonly name: string;
  readonly caption: string;
  readonly figure: Figure;
}

export async function figureFiles(
  threads: ThreadPool,
  name: string,
  figure: Figure,
): Promise<[string, string | Uint8Array][]> {
  const { svg, pdf } = await threads.run(TASKS, "draw", figure);
  return [
    [`${name}.svg`, svg],
    [`${name}.pdf`, pdf],
  ];
}

/** Those that have something to show. */
export async function figuresOf(
  comparison: Comparison,
  { curve, singleRuns }: CurveChoices,
): Promise<NamedFigure[]> {
  const [table, friedman, boxes, convergence, ecdf, sweeps, runs] = await Promise.all([
    tableOf(comparison),
    friedmanOf(comparison),
    boxesOf(comparison),
    convergenceOf(comparison, { instance: curve }),
    ecdfOf(comparison, { instance: curve }, [...DEFAULT_TARGETS_PERCENT]),
    sweepsOf(comparison),
    singleRuns && curve ? singleRunsOf(comparison, curve) : [],
  ]);
  const all = seriesStylesOf(comparison.series).map((style, column) =>
    countLostRuns(table, column) > 0 ? { ...style, label: style.label + LOST_MARK } : style,
  );
  const stylesOf = (items: readonly { seriesId: string }[]): SeriesStyle[] =>
    all.filter(({ id }) => items.some(({ seriesId }) => seriesId === id));
  const lost = countLostRuns(table) > 0 ? ` ${LOST_MARK}: some runs failed or were cancelled.` : "";

  const sizes = sizesOf(boxes);
  const parts = Math.min(
    sizes.length,
    Math.ceil(sizes.length / Math.max(1, Math.floor(BOXES_PER_COLUMN / stylesOf(boxes).length))),
  );
  const spread = `Boxes show quartiles, and whiskers reach 1.5 times their range. ${await boxesCaption(comparison)}${lost}`;
  const bands = convergence.bands.length > MAX_BANDS ? "" : " Bands show the quartiles.";
  const figures: NamedFigure[] = [
    ...sweeps
      .filter(({ instances }) => instances.length > 0)
      .map((sweep, at, { length }): NamedFigure => ({
        name: `sweep-${length > 1 ? `${at + 1}-` : ""}${slug(sweep.parameter)}`,
        caption: `${sweep.caption} Bars show 95% confidence intervals.`,
        figure: { kind: "sweep", sweep, styles: sweepStyles(sweep) },
      })),
    {
      name: "convergence",
      caption: convergence.caption + bands + lost,
      figure: { kind: "convergence", convergence, singleRuns: runs, styles: stylesOf(convergence.bands) },
    },
    {
      name: "ecdf",
      caption: ecdf.caption + lost,
      figure: { kind: "ecdf", ecdf, styles: stylesOf(ecdf.curves) },
    },
    ...Array.from({ length: parts }, (_, part): NamedFigure => {
      const own = boxes.filter(
        ({ size }) => Math.floor((sizes.indexOf(size) * parts) / sizes.length) === part,
      );
      return {
        name: parts > 1 ? `boxes-${part + 1}` : "boxes",
        caption: spread,
        figure: { kind: "boxes", boxes: own, styles: stylesOf(boxes) },
      };
    }),
    {
      name: "critical-difference",
      caption: `A bar joins algorithms that do not differ significantly. ${tableCaption(comparison, table, "RANKS", false)}`,
      figure: { kind: "ranks", friedman, styles: stylesOf(friedman?.ranks ?? []) },
    },
  ];
  return figures.filter(({ figure }) => figure.styles.length > 0);
}
