import type { ReactNode } from "react";
import { algorithmColour } from "../../shared/reports/colours.ts";
import styles from "./series.module.css";
import { MARKER_PATHS, type SeriesStyle } from "../../shared/figures/series-style.ts";
import { useTheme } from "./theme.ts";

/** A series' line and marker, as the charts draw them. */
function Swatch({ seriesStyle }: { seriesStyle: SeriesStyle }): ReactNode {
  const colour = seriesStyle.colour[useTheme().name];
  return (
    <svg width="26" height="10" viewBox="-13 -5 26 10" aria-hidden>
      <path
        d="M-13 0H13"
        stroke={colour}
        strokeWidth="2"
        strokeDasharray={seriesStyle.dash.map((px) => px / 2).join(" ")}
      />
      <path
        d={MARKER_PATHS[seriesStyle.marker]}
        stroke={colour}
        strokeWidth="1.5"
        fill={seriesStyle.hollow ? "var(--surface)" : colour}
      />
    </svg>
  );
}

export function SeriesName({ seriesStyle }: { seriesStyle: SeriesStyle }): ReactNode {
  return (
    <span className={styles.name}>
      <Swatch seriesStyle={seriesStyle} />
      <span>{seriesStyle.label}</span>
    </span>
  );
}

/** For lists, where a variant stands alone. */
export function AlgorithmName({
  algorithm,
  label,
  source,
}: {
  algorithm: string;
  label: string;
  source: string | null;
}): ReactNode {
  const colour = algorithmColour(algorithm)[useTheme().name];
  return (
    <span className={styles.name}>
      <i style={{ background: colour }} />
      <span>{label}</span>
      {source && <small title={source}>imported</small>}
    </span>
  );
}

interface LegendProps {
  readonly seriesStyles: readonly SeriesStyle[];
  /** Hears the id of the series under the pointer, or null. */
  readonly onHover?: (id: string | null) => void;
}

export function Legend({ seriesStyles, onHover }: LegendProps): ReactNode {
  return (
    <div className={styles.legend}>
      {seriesStyles.map((seriesStyle) => (
        <span
          key={seriesStyle.id}
          onPointerEnter={() => onHover?.(seriesStyle.id)}
          onPointerLeave={() => onHover?.(null)}
        >
          <SeriesName seriesStyle={seriesStyle} />
        </span>
      ))}
    </div>
  );
}
