import { useCallback, type ReactNode } from "react";
import { withStyles, type Drawing } from "../../../shared/figures/parts.ts";
import { ranksFigure, ranksHeightPx } from "../../../shared/figures/ranks.ts";
import { LOST_MARK } from "../../../shared/reports/figure-table.ts";
import { ChartCard } from "../../ui/chart/chart-card.tsx";
import { tooltip } from "../../ui/chart/tooltip.ts";
import { fixed } from "../../ui/format.ts";
import { CopyTable } from "./copy-table.tsx";
import { lostRunsOf, waitingText, type View, type ViewProps } from "./view.ts";

export function Ranks({ figures, seriesStyles, view }: ViewProps & { view: View }): ReactNode {
  const { friedman, rows } = figures;
  const drawing = useCallback<Drawing>(
    (theme) => {
      const marked = seriesStyles.map((style, column) =>
        rows.some(({ cells }) => lostRunsOf(cells[column]) > 0)
          ? { ...style, label: style.label + LOST_MARK }
          : style,
      );
      const ranked = withStyles(friedman?.ranks ?? [], marked);
      return {
        ...ranksFigure(theme, marked, friedman),
        tooltip: tooltip(theme, "shadow", (row) => ({
          title: ranked[row][1].label,
          rows: [{ label: "Mean rank", value: fixed(ranked[row][0].meanRank, 2) }],
        })),
      };
    },
    [friedman, rows, seriesStyles],
  );
  return (
    <ChartCard
      title="Critical difference"
      hint="A bar joins those that do not differ significantly"
      drawing={drawing}
      heightPx={Math.max(320, ranksHeightPx(friedman, seriesStyles.length))}
      controls={<CopyTable view={view} kind="RANKS" />}
      note={figures.ranksCaption}
      waiting={!friedman && (waitingText(figures) || "Ranks need two algorithms with runs")}
    />
  );
}
