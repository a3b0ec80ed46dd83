import { useCallback, type ReactNode } from "react";
import { ChartCard } from "../../ui/chart/chart-card.tsx";
import { axis, frame, marker, tooltip, type Drawing } from "../../ui/chart/parts.ts";
import { fixed } from "../../ui/format.ts";
import type { ViewProps } from "./view.ts";

const ROW_PX = 22;
const LETTER_PX = 6.5;
const MAX_LABEL_PX = 140;

export function Ranks({ figures, seriesStyles }: ViewProps): ReactNode {
  const drawing = useCallback<Drawing>(
    (theme) => {
      const { standings, baseline } = figures;
      const records = standings.map(({ seriesId, wins, ties, losses }) =>
        seriesId === baseline?.id ? "baseline" : `${wins}–${ties}–${losses}`,
      );
      const labelPx = Math.min(
        MAX_LABEL_PX,
        12 + LETTER_PX * Math.max(4, ...seriesStyles.map(({ label }) => label.length)),
      );
      const rows = {
        type: "category" as const,
        inverse: true,
        data: seriesStyles.map(({ id }) => id),
        ...axis(theme, "y", ""),
      };
      return {
        ...frame(theme),
        grid: { ...frame(theme).grid, left: labelPx + 22, right: 76 },
        xAxis: {
          type: "value",
          min: 1,
          max: Math.max(2, seriesStyles.length),
          minInterval: 1,
          ...axis(theme, "x", "Mean rank, 1 is best"),
          splitLine: rows.splitLine,
        },
        yAxis: [
          {
            ...rows,
            splitLine: { show: false },
            axisLabel: {
              color: theme.token("ink"),
              margin: 20,
              width: labelPx,
              overflow: "truncate",
              interval: 0,
              formatter: (_: string, index: number) => seriesStyles[index].label,
            },
          },
          {
            ...rows,
            splitLine: { show: false },
            axisLabel: {
              color: theme.token("muted"),
              margin: 20,
              interval: 0,
              formatter: (_: string, index: number) => records[index],
            },
            axisPointer: { show: false },
          },
        ],
        tooltip: tooltip(theme, "shadow", (index) => ({
          title: seriesStyles[index].label,
          rows: [
            { label: "Mean rank", value: fixed(standings[index].meanRank, 2) },
            { label: "Mean ARPD, %", value: fixed(standings[index].meanArpd, 2) },
            { label: "Wins–ties–losses", value: records[index] },
          ],
        })),
        series: [
          {
            type: "scatter",
            id: "ranks",
            symbolSize: 12,
            label: {
              show: true,
              position: "top",
              distance: 5,
              color: theme.token("ink"),
              formatter: ({ dataIndex }) => fixed(standings[dataIndex].meanRank, 2),
            },
            data: standings.map(({ meanRank }, index) => ({
              value: [meanRank ?? "-", index],
              ...marker(theme, seriesStyles[index]),
            })),
          },
        ],
      };
    },
    [figures, seriesStyles],
  );
  return (
    <ChartCard
      title="Ranks"
      hint="By mean value, with wins–ties–losses against the baseline"
      drawing={drawing}
      heightPx={Math.max(320, 60 + 1.5 * ROW_PX * seriesStyles.length)}
      waiting={
        figures.standings.every(({ meanRank }) => meanRank === null) &&
        "Ranks need a run of every algorithm shown"
      }
    />
  );
}
