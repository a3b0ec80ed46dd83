import type { CustomSeriesOption } from "echarts";
import { useCallback, useState, type ReactNode } from "react";
import { ChartCard } from "../../ui/chart/chart-card.tsx";
import {
  axis,
  evaluationsAxis,
  evaluationsTitle,
  frame,
  line,
  tooltip,
  type Drawing,
} from "../../ui/chart/parts.ts";
import { Checkbox } from "../../ui/field.tsx";
import { fixed } from "../../ui/format.ts";
import { useUrl } from "../../ui/url.tsx";
import { CurveInstance } from "./curve-instance.tsx";
import { useSingleRuns, type SingleRun } from "./single-runs.ts";
import { waitingText, withStyles, type View, type ViewProps } from "./view.ts";

type Point = [number, number];

/** More bands than this hide one another, so each then shows only under the pointer. */
const MAX_BANDS = 4;

/** Shapes that stay out of the tooltip. One datum holds their range, which is all that the axes need to know. */
function backdrop(
  id: string,
  type: "polygon" | "polyline",
  shapes: Point[][],
  style: object,
): CustomSeriesOption {
  const values = shapes.flat().map(([, value]) => value);
  const range = [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  return {
    type: "custom",
    id,
    data: shapes.length > 0 ? [[0, ...range]] : [],
    encode: { x: 0, y: [1, 2] },
    clip: true,
    silent: true,
    tooltip: { show: false },
    renderItem: (_, { coord }) => ({
      type: "group",
      children: shapes.map((points) => ({
        type,
        shape: { points: points.map((point) => coord(point)) },
        style,
      })),
    }),
  };
}

function staircase({ improvements }: SingleRun, budget: number): Point[] {
  const within = improvements.filter(({ evaluation }) => evaluation <= budget);
  return within.flatMap(({ evaluation, value }, index): Point[] => [
    [evaluation, value],
    [within[index + 1]?.evaluation ?? budget, value],
  ]);
}

export function Convergence({ figures, seriesStyles, view }: ViewProps & { view: View }): ReactNode {
  const { setParams } = useUrl();
  const { data: single, error } = useSingleRuns(figures, view);
  const [hovered, setHovered] = useState<string | null>(null);
  const isCrowded = figures.convergence.bands.length > MAX_BANDS;
  const hoverNearest = (point: readonly number[] | null): void => {
    if (!point) return setHovered(null);
    const { evaluations, bands } = figures.convergence;
    const at = Math.max(
      0,
      evaluations.findLastIndex((count) => count <= point[0]),
    );
    const distance = ({ median }: (typeof bands)[number]): number => Math.abs(median[at] - point[1]);
    setHovered(bands.toSorted((a, b) => distance(a) - distance(b))[0].seriesId);
  };
  const drawing = useCallback<Drawing>(
    (theme) => {
      const { relative, evaluations } = figures.convergence;
      const bands = withStyles(figures.convergence.bands, seriesStyles);
      const along = (values: readonly number[]): Point[] =>
        values.map((value, index) => [evaluations[index], value]);
      const runs = relative ? [] : (single ?? []);
      return {
        ...frame(theme),
        xAxis: evaluationsAxis(theme, figures.evaluations),
        yAxis: {
          type: "value",
          scale: true,
          ...axis(theme, "y", relative ? "Above the reference, %" : "Best value, km/s"),
        },
        tooltip: tooltip(theme, "line", (index) => ({
          title: evaluationsTitle(evaluations[index]),
          rows: bands.map(([{ median }, seriesStyle]) => ({
            seriesStyle,
            label: seriesStyle.label,
            value: `${fixed(median[index], 1)}${relative ? "%" : " km/s"}`,
          })),
        })),
        series: bands.flatMap(([band, seriesStyle]) => {
          const colour = seriesStyle.colour[theme.name];
          const outline = [...along(band.lowerQuartile), ...along(band.upperQuartile).reverse()];
          // A hidden band still holds the axis still.
          const opacity = hovered === null ? (isCrowded ? 0 : 0.14) : hovered === seriesStyle.id ? 0.25 : 0;
          const stairs = runs
            .filter(({ seriesId }) => seriesId === seriesStyle.id)
            .map((run) => staircase(run, figures.evaluations));
          return [
            line(theme, seriesStyle, along(band.median)),
            backdrop(`band-${seriesStyle.id}`, "polygon", [outline], { fill: colour, opacity }),
            backdrop(`runs-${seriesStyle.id}`, "polyline", stairs, {
              stroke: colour,
              fill: "none",
              lineWidth: 0.75,
              opacity: 0.35,
            }),
          ];
        }),
      };
    },
    [figures, seriesStyles, single, hovered, isCrowded],
  );
  const showSingleRuns = (on: boolean): void =>
    setParams(
      on
        ? { single: "on", curve: view.curve ?? (view.input.instances ?? figures.availableInstances)[0] }
        : { single: null },
    );
  return (
    <ChartCard
      title="Convergence"
      hint={isCrowded ? "Medians; point at one for its quartiles" : "Medians and quartiles"}
      drawing={drawing}
      seriesStyles={seriesStyles}
      waiting={waitingText(figures, view.curve)}
      note={error?.message ?? figures.convergence.caption}
      onPoint={isCrowded ? hoverNearest : undefined}
      onLegend={setHovered}
      controls={
        <>
          <Checkbox label="Single runs" value={view.singleRuns} onChange={showSingleRuns} />
          <CurveInstance figures={figures} view={view} />
        </>
      }
    />
  );
}
