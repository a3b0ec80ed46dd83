const REPORT_INTERVAL_MS = 100;

/** Calls `report` with the seconds passed, at most ten times a second. */
export function stopwatch<State>(report: (state: State, seconds: number) => void): {
  onProgress(state: State): void;
  seconds(): number;
} {
  const startedAt = performance.now();
  const seconds = (): number => (performance.now() - startedAt) / 1000;
  let reportedAt = startedAt;
  return {
    seconds,
    onProgress(state: State): void {
      if (performance.now() - reportedAt < REPORT_INTERVAL_MS) return;
      reportedAt = performance.now();
      report(state, seconds());
    },
  };
}
