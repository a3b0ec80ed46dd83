/** Holds a task still, with all that it has in memory, from its next call of `shouldStop`. */
export class Pause {
  readonly flag = new Int32Array(new SharedArrayBuffer(4));

  set(paused: boolean): void {
    Atomics.store(this.flag, 0, Number(paused));
    Atomics.notify(this.flag, 0);
  }
}

let pausedMs = 0;

/** For the task's thread. Its clocks stand still in a pause, so that neither a time limit nor a timing counts it. */
export function startPausableClocks(): void {
  const [dateNow, performanceNow] = [Date.now, performance.now.bind(performance)];
  Date.now = () => dateNow() - pausedMs;
  performance.now = () => performanceNow() - pausedMs;
}

/** Between tasks, so that the date is right again. */
export function resetClocks(): void {
  pausedMs = 0;
}

export function waitWhilePaused(flag: Int32Array, isStopped: () => boolean): void {
  if (Atomics.load(flag, 0) === 0) return;
  const before = Date.now();
  while (Atomics.load(flag, 0) !== 0 && !isStopped()) Atomics.wait(flag, 0, 1);
  pausedMs += Date.now() - before;
}
