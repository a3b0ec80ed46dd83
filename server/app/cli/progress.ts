import cliProgress from "cli-progress";
import { formatCount } from "../../../shared/limits.ts";
import type { ProgressStep } from "../../platform/progress.ts";

export interface ProgressBar {
  update(done: number, note?: string): void;
  /** Clears the bar. A later `update` draws it again. */
  stop(): void;
}

const REDRAW_MS = 100;
/** Where there is no terminal for a bar. */
const LOG_INTERVAL_MS = 15_000;

/** A bar on stderr, if that is a terminal. It redraws from `update`, so it moves while the thread computes. */
export function progressBar(label: string, total: number): ProgressBar {
  const bar = new cliProgress.SingleBar(
    { format: "{label} {bar} {percentage}% {note}", barsize: 24, clearOnComplete: true, linewrap: null },
    cliProgress.Presets.shades_classic,
  );
  let drawnAt = -Infinity;
  let started = false;
  return {
    update(done: number, note = ""): void {
      if (!process.stderr.isTTY || performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      if (!started) bar.start(total, done, { label, note });
      started = true;
      bar.update(done, { note });
      bar.render();
    },
    stop(): void {
      if (started) bar.stop();
      started = false;
    },
  };
}

/** Shows a bar for the steps that `work` reports. */
export async function withSteps<T>(work: (report: (step: ProgressStep) => void) => Promise<T>): Promise<T> {
  const bar = progressBar("", 1);
  return work(({ step, progress }) => bar.update(progress, step)).finally(() => bar.stop());
}

interface RunsProgress {
  update(share: number, done: number, total: number, secondsLeft: number | null): void;
  stop(): void;
}

/** A bar for the runs of an experiment, or with no terminal a line now and then. */
export function runsProgress(): RunsProgress {
  const bar = progressBar("Runs", 1);
  let loggedAt = -Infinity;
  return {
    update(share, done, total, secondsLeft): void {
      const left = secondsLeft === null ? "" : `, about ${roughTime(secondsLeft)} left`;
      const note = `${formatCount(done)} of ${formatCount(total)} runs${left}`;
      bar.update(share, note);
      if (process.stderr.isTTY || performance.now() - loggedAt < LOG_INTERVAL_MS) return;
      loggedAt = performance.now();
      console.error(note);
    },
    stop: () => bar.stop(),
  };
}

function roughTime(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}
