import { useCallback, type ReactNode } from "react";
import { isPlanner } from "../../../shared/planner/info.ts";
import { ChartCard } from "../../ui/chart/chart-card.tsx";
import { axis, frame, line, type Drawing } from "../../../shared/figures/parts.ts";
import { tooltip } from "../../ui/chart/tooltip.ts";
import { pluralise, fixed } from "../../ui/format.ts";
import { seriesStylesOf } from "../../../shared/figures/series-style.ts";
import type { Run } from "./live-run.ts";

const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

export function RunConvergence({ run }: { run: Run }): ReactNode {
  const { improvements, variant, evaluations, legsSolved, objective, instance } = run;
  const paperBest = objective === "arp-2022" ? instance.paperBest : null;
  const drawing = useCallback<Drawing>(
    (theme) => {
      const isPlan = isPlanner(variant);
      const [seriesStyle] = seriesStylesOf([variant]);
      const points = improvements.map(({ evaluation, value }) => [evaluation, value] as const);
      const last = points.at(-1);
      if (last) points.push([Math.max(last[0], isPlan ? (legsSolved ?? 0) : evaluations), last[1]]);
      const end = variant.budget ?? points.at(-1)?.[0] ?? 1;
      const across = axis(theme, "x", isPlan ? "Legs solved" : "Evaluations");
      const muted = theme.token("muted");
      return {
        ...frame(theme),
        xAxis: {
          type: "value",
          min: 0,
          max: variant.budget ?? undefined,
          minInterval: 1,
          ...across,
          axisLabel: { ...across.axisLabel, formatter: (count) => COMPACT.format(count) },
        },
        yAxis: { type: "value", scale: true, splitNumber: 4, ...axis(theme, "y", "Best value, km/s") },
        tooltip: tooltip(theme, "line", (index) => ({
          title: `After ${pluralise(points[index][0], isPlan ? "leg" : "evaluation")}`,
          rows: [{ seriesStyle, label: seriesStyle.label, value: `${fixed(points[index][1], 2)} km/s` }],
        })),
        series: [
          {
            ...line(theme, seriesStyle, []),
            data: points.map((point) => [...point]),
            step: "end",
            symbolSize: 4,
          },
          {
            type: "line",
            id: "paper",
            data:
              paperBest === null
                ? []
                : [
                    [0, paperBest],
                    [end, paperBest],
                  ],
            symbol: "none",
            silent: true,
            tooltip: { show: false },
            lineStyle: { color: muted, width: 1, type: "dashed" },
          },
        ],
      };
    },
    [improvements, variant, evaluations, legsSolved, paperBest],
  );
  return (
    <ChartCard
      title="Convergence"
      hint={
        paperBest === null
          ? "The best value so far"
          : `The best so far. Dashed: the paper's best, ${fixed(paperBest, 1)} km/s`
      }
      drawing={drawing}
      heightPx={190}
      waiting={
        run.finalOnly ? "Only the final result was imported" : improvements.length === 0 && "No tour yet"
      }
    />
  );
}
