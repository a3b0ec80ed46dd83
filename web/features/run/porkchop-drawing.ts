import { axis, frame, type Drawing } from "../../../shared/figures/parts.ts";
import { missionDate } from "../../ui/format.ts";
import { BANDS, contourImage, contourLabels, levelOf, scaleOf } from "./contours.ts";
import { along, GRID, type Spans } from "./cost-map.ts";

/** A label's colours go with the bands, and not with the theme. */
const [LABEL_INK, LABEL_HALO] = ["#ffffff", "#1b1035"];

/** `firstMjd` is the date of a wait of 0. `flown` is the wait and the transit to mark. */
export function porkchopDrawing(
  { wait, transit }: Spans,
  firstMjd: number,
  values: Float64Array | null,
  flown: number[],
): Drawing {
  const scale = scaleOf(values ?? new Float64Array(0));
  const labels = values ? contourLabels(values, scale) : [];
  return (theme) => {
    // A bound such as 730 would crowd the round number beside it.
    const axisLabel = { color: theme.token("muted"), hideOverlap: true, showMaxLabel: false };
    return {
      ...frame(theme),
      grid: { ...frame(theme).grid, right: 48 },
      xAxis: {
        type: "value",
        min: wait[0],
        max: wait[1],
        ...axis(theme, "x", "Departure"),
        axisLabel: {
          ...axisLabel,
          showMinLabel: wait[0] === 0,
          formatter: (days: number) => missionDate(firstMjd + days),
        },
      },
      yAxis: {
        type: "value",
        min: transit[0],
        max: transit[1],
        ...axis(theme, "y", "Transit, days"),
        splitLine: { show: false },
        axisLabel,
      },
      // It serves as the colour key alone, so it is bound to a series with no data.
      visualMap: {
        show: Boolean(values),
        seriesIndex: 0,
        min: scale.low,
        max: levelOf(scale, BANDS.length - 1),
        text: [`${levelOf(scale, BANDS.length - 1)}+`, String(levelOf(scale, 0))],
        inRange: { color: BANDS },
        right: 4,
        top: "middle",
        padding: [0, 0, 30, 0],
        itemWidth: 10,
        itemHeight: 120,
        hoverLink: false,
        textStyle: { color: theme.token("muted") },
      },
      series: [
        { type: "scatter", id: "key", data: [] },
        {
          type: "custom",
          id: "map",
          silent: true,
          data: values ? [[wait[0], transit[0]]] : [],
          renderItem(_, { coord }) {
            const [x, y] = coord([wait[0], transit[1]]);
            const [right, bottom] = coord([wait[1], transit[0]]);
            const [width, height] = [right - x, bottom - y];
            // An SVG image keeps its shape, so it needs the size.
            const image = values ? contourImage(values, scale, width, height) : undefined;
            return { type: "image", style: { image, x, y, width, height } };
          },
        },
        {
          type: "scatter",
          id: "levels",
          z: 4,
          silent: true,
          data: labels.map(({ column, row, level }) => ({
            name: String(level),
            value: [along(wait, column), along(transit, GRID - 1 - row)],
          })),
          symbolSize: 0,
          itemStyle: { opacity: 1 },
          label: {
            show: true,
            formatter: "{b}",
            fontSize: 10,
            color: LABEL_INK,
            textBorderColor: LABEL_HALO,
            textBorderWidth: 2,
          },
        },
        {
          type: "scatter",
          id: "flown",
          z: 5,
          silent: true,
          clip: false,
          data: values ? [flown] : [],
          symbolSize: 12,
          itemStyle: {
            color: theme.token("sky-chosen"),
            borderColor: theme.token("sky"),
            borderWidth: 2,
            opacity: 1,
          },
        },
      ],
    };
  };
}
