import type { CustomSeriesOption, EChartsOption, XAXisComponentOption } from "echarts";
import { pow } from "../math/elementary.ts";
import { axis, frame, type Theme } from "./parts.ts";
import { MARKER_PATHS, seriesStylesOf, type SeriesStyle } from "./series-style.ts";

interface SweepPoint {
  readonly value: number;
  readonly meanArpd: number | null;
  readonly lower: number | null;
  readonly upper: number | null;
}

interface Sweep {
  readonly algorithm: string;
  readonly parameter: string;
  readonly lines: readonly { readonly label: string; readonly points: readonly SweepPoint[] }[];
}

/** Values that span this factor get a logarithmic axis. */
const LOG_SPAN = 16;
const MARGIN = 0.06;
const CAP_PX = 4;
/** Lines stand a little apart, so that their intervals do not hide each other. */
const DODGE_PX = { each: 9, all: 36 };

function parameterAxis(theme: Theme, name: string, values: number[]): XAXisComponentOption {
  const [first, last] = [values[0], values[values.length - 1]];
  const isLog = first > 0 && last >= LOG_SPAN * first && values.length > 2;
  const base = axis(theme, "x", isLog ? `${name}, on a logarithmic scale` : name);
  const ticks = { ...base, axisLabel: { ...base.axisLabel, customValues: values, formatter: String } };
  const [factor, margin] = [isLog ? pow(last / first, MARGIN) : 1, (last - first) * MARGIN];
  return isLog
    ? { ...ticks, type: "log", min: first / factor, max: last * factor }
    : { ...ticks, type: "value", min: first - margin, max: last + margin };
}

/** `points` has a place for each value on the axis, so that the tooltip's index means the same in every line. */
function lineSeries(
  theme: Theme,
  style: SeriesStyle,
  values: readonly number[],
  points: readonly (SweepPoint | undefined)[],
  shiftPx: number,
): CustomSeriesOption {
  const colour = style.colour[theme.name];
  const stroke = { stroke: colour, lineWidth: 1.25 };
  return {
    type: "custom",
    id: style.id,
    encode: { x: 0, y: [1, 2] },
    data: points.map((point, index) => [
      values[index],
      point?.lower ?? point?.meanArpd ?? "-",
      point?.upper ?? point?.meanArpd ?? "-",
    ]),
    renderItem({ dataIndex }, { coord }) {
      const point = points[dataIndex];
      if (!point) return null;
      const pixel = ({ value, meanArpd }: SweepPoint, percent = meanArpd): number[] => {
        const [x, y] = coord([value, percent ?? 0]);
        return [x + shiftPx, y];
      };
      const [x, y] = pixel(point);
      const before = points.slice(0, dataIndex).findLast(Boolean);
      const ends = point.lower === null ? [] : [point.lower, point.upper].map((end) => pixel(point, end));
      const segment = (
        shape: number[][],
        line: object = stroke,
      ): { type: "polyline"; shape: { points: number[][] }; style: object } => ({
        type: "polyline",
        shape: { points: shape },
        style: { fill: "none", ...line },
      });
      return {
        type: "group",
        silent: true,
        $mergeChildren: false,
        children: [
          segment(before ? [pixel(before), [x, y]] : [], { ...stroke, lineWidth: 2, lineDash: style.dash }),
          segment(ends),
          ...ends.map(([, end]) =>
            segment([
              [x - CAP_PX, end],
              [x + CAP_PX, end],
            ]),
          ),
          {
            type: "path",
            x,
            y,
            z2: 10,
            scaleX: 1.25,
            scaleY: 1.25,
            shape: { pathData: MARKER_PATHS[style.marker] },
            style: { ...stroke, fill: style.hollow ? theme.token("surface") : colour },
          },
        ],
      };
    },
  };
}

export function sweepStyles({ algorithm, lines }: Sweep): SeriesStyle[] {
  return seriesStylesOf(lines.map(({ label }) => ({ id: label, label, algorithm })));
}

/** The values on the axis, ascending. */
export function sweepValues({ lines }: Sweep): number[] {
  return [...new Set(lines.flatMap(({ points }) => points.map(({ value }) => value)))].sort((a, b) => a - b);
}

export function sweepFigure(theme: Theme, styles: readonly SeriesStyle[], sweep: Sweep): EChartsOption {
  const { parameter, lines } = sweep;
  const values = sweepValues(sweep);
  const dodgePx = Math.min(DODGE_PX.each, DODGE_PX.all / lines.length);
  return {
    ...frame(theme),
    xAxis: parameterAxis(theme, parameter, values),
    yAxis: { type: "value", scale: true, ...axis(theme, "y", "Mean ARPD, %") },
    series: lines.map(({ points }, line) => {
      const aligned = values.map((value) =>
        points.find((point) => point.value === value && point.meanArpd !== null),
      );
      return lineSeries(theme, styles[line], values, aligned, (line - (lines.length - 1) / 2) * dodgePx);
    }),
  };
}
