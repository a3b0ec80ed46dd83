import type { ReactNode } from "react";
import type { Enum } from "../api/graphql.ts";
import { sentenceCase } from "./format.ts";
import styles from "./status.module.css";

type Status = Enum<"Status">;
type Tone = "plain" | "info" | "good" | "warn" | "bad";

const TONES: Record<Status, Tone> = {
  QUEUED: "plain",
  RUNNING: "info",
  COMPLETED: "good",
  FAILED: "bad",
  CANCELLED: "warn",
};

export const STATUSES = Object.keys(TONES) as Status[];
export const STATUS_OPTIONS = STATUSES.map((status) => [status, sentenceCase(status)] as const);

export function isActive(status: Status): boolean {
  return status === "QUEUED" || status === "RUNNING";
}

export function Badge({ tone = "plain", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span className={styles.badge} data-tone={tone}>
      {children}
    </span>
  );
}

export function StatusBadge({ status }: { status: Status }): ReactNode {
  return (
    <span className={styles.status} data-tone={TONES[status]}>
      {sentenceCase(status)}
    </span>
  );
}

/** `share` is from 0 to 1, or null while it is unknown. A bar that is `still` has ended, and steps back. */
export function Progress({
  label,
  share,
  still,
}: {
  label: string;
  share: number | null;
  still?: boolean;
}): ReactNode {
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={share === null ? undefined : Math.floor(100 * share)}
      className={styles.track}
      data-still={still || undefined}
    >
      <div style={{ transform: `scaleX(${share ?? 1})` }} />
    </div>
  );
}

export function StepProgress({ step, progress }: { step: string; progress: number | null }): ReactNode {
  return (
    <div className={styles.step}>
      <small>{step}</small>
      <Progress label={step} share={progress} />
    </div>
  );
}

export function Stats({ children }: { children: ReactNode }): ReactNode {
  return <dl className={styles.stats}>{children}</dl>;
}

export function Stat({
  label,
  unit,
  children,
}: {
  label: string;
  unit?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        {children}
        {unit && <small> {unit}</small>}
      </dd>
    </div>
  );
}

export function Facts({
  facts,
}: {
  facts: readonly (readonly [label: string, value: ReactNode])[];
}): ReactNode {
  return (
    <dl className={styles.facts}>
      {facts.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
