import type { ReactNode } from "react";
import { algorithmColour } from "../../shared/algorithms/colours.ts";
import styles from "./series.module.css";
import { MARKER_PATHS, type Look } from "./series-look.ts";
import { useTheme } from "./theme.ts";

/** A series' line and marker, as the charts draw them. */
function Swatch({ look }: { look: Look }): ReactNode {
  const colour = look.colour[useTheme().name];
  return (
    <svg width="26" height="10" viewBox="-13 -5 26 10" aria-hidden>
      <path
        d="M-13 0H13"
        stroke={colour}
        strokeWidth="2"
        strokeDasharray={look.dash.map((px) => px / 2).join(" ")}
      />
      <path
        d={MARKER_PATHS[look.marker]}
        stroke={colour}
        strokeWidth="1.5"
        fill={look.hollow ? "var(--surface)" : colour}
      />
    </svg>
  );
}

export function SeriesName({ look }: { look: Look }): ReactNode {
  return (
    <span className={styles.name}>
      <Swatch look={look} />
      <span>{look.label}</span>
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

export function Legend({ looks }: { looks: readonly Look[] }): ReactNode {
  return (
    <div className={styles.legend}>
      {looks.map((look) => (
        <SeriesName key={look.id} look={look} />
      ))}
    </div>
  );
}
