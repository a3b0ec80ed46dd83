import { useCallback, useState, type ReactNode } from "react";
import { convergenceFigure, MAX_BANDS } from "../../../shared/figures/curves.ts";
import { withStyles, type Drawing } from "../../../shared/figures/parts.ts";
import { ChartCard } from "../../ui/chart/chart-card.tsx";
import { evaluationsTitle, tooltip } from "../../ui/chart/tooltip.ts";
import { Checkbox } from "../../ui/field.tsx";
import { fixed } from "../../ui/format.ts";
import { useUrl } from "../../ui/url.tsx";
import { CurveInstance } from "./curve-instance.tsx";
import { useSingleRuns } from "./single-runs.ts";
import { waitingText, type View, type ViewProps } from "./view.ts";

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
    (theme, styles) => {
      const { relative, evaluations, bands } = figures.convergence;
      return {
        ...convergenceFigure(theme, styles, figures.convergence, single, hovered),
        tooltip: tooltip(theme, "line", (index) => ({
          title: evaluationsTitle(evaluations[index]),
          rows: withStyles(bands, styles).map(([{ median }, seriesStyle]) => ({
            seriesStyle,
            label: seriesStyle.label,
            value: `${fixed(median[index], 1)}${relative ? "%" : " km/s"}`,
          })),
        })),
      };
    },
    [figures, single, hovered],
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
          {!view.input.report && (
            <Checkbox label="Single runs" value={view.singleRuns} onChange={showSingleRuns} />
          )}
          <CurveInstance figures={figures} view={view} />
        </>
      }
    />
  );
}
