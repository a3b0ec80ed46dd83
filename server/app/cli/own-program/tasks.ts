// The thread that evaluates also holds the program's pipes, so a tour costs no message and no request.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { ArpError } from "../../../../shared/errors.ts";
import { parseTour, tourLines } from "../../../../shared/formats/tour-text.ts";
import { greedyTour } from "../../../../shared/problem/greedy.ts";
import type { Problem } from "../../../../shared/problem/problem.ts";
import type { Tour } from "../../../../shared/problem/tour.ts";
import { problemOf, type ProblemInput } from "../../../features/runs/problem-input.ts";
import type { TaskHooks } from "../../../platform/threads/task.ts";
import { onlyWaitsForInput } from "./processes.ts";
import { Program } from "./program.ts";

/** Time is counted in ticks, so that a laptop's sleep or Ctrl-Z is not held against the program. */
const TICKS_PER_SECOND = 4;
/** How long a program may take to end once its input is closed, to save its own results for example. */
const GRACE_SECONDS = 5;
const FLUSH =
  "Print a whole line for each tour and flush it, as with print(..., flush=True), before reading its value.";

export interface ProgramInput extends ProblemInput {
  readonly command: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
  readonly isReplay: boolean;
  readonly budget: number;
  readonly seed: number;
  readonly informed: boolean;
  readonly timeoutSeconds: number;
}

/** `stderr` is the end of it so far. */
export type ProgramOutput = { tours: Tour[]; values: number[] } | { stderr: string };
export type ProgramReport = ProgramOutput | { groups: number[] };

/** Runs the program to its end, and reports evaluations as they come. Returns why the run failed, or null. */
export async function driveProgram(
  input: ProgramInput,
  { report }: TaskHooks<ProgramReport>,
): Promise<string | null> {
  const { budget, timeoutSeconds } = input;
  const problem = problemOf(input);
  const program = new Program(input.command, environment(input, problem), (groups) => report({ groups }));
  const { stdin, stdout, stderr, pid } = program.child;
  const stderrRead = once(stderr, "close").catch(() => {});
  let batch = { tours: [] as Tour[], values: [] as number[] };
  let [evaluations, silentTicks, blockedTicks] = [0, 0, 0];
  let failure = null as string | null;
  let reportedStderr = "";

  const flush = (): void => {
    if (batch.values.length > 0) report(batch);
    batch = { tours: [], values: [] };
    const printed = program.tail("stderr");
    if (printed !== reportedStderr) report({ stderr: (reportedStderr = printed) });
  };
  // A program whose input ends will as a rule exit, and so print what it had held back.
  const closeInput = (reason: string | null): void => {
    program.findGroups();
    stdin.end();
    [failure, silentTicks] = [reason, 0];
  };
  const isOver = (): boolean => failure !== null || evaluations === budget;
  const ticker = setInterval(() => {
    flush();
    program.findGroups();
    const silentSeconds = ++silentTicks / TICKS_PER_SECOND;
    if (isOver() || program.hasEnded) {
      if (silentSeconds < GRACE_SECONDS) return;
      program.kill();
      stdout.destroy();
    } else if (silentSeconds > timeoutSeconds) {
      closeInput(
        `The program gave no tour for ${timeoutSeconds} s. If it needs longer, raise --timeout. ${FLUSH}`,
      );
    } else {
      blockedTicks = pid && onlyWaitsForInput(pid) ? blockedTicks + 1 : 0;
      if (blockedTicks > TICKS_PER_SECOND)
        closeInput(`The program waits for a value, but no tour has come. ${FLUSH}`);
    }
  }, 1000 / TICKS_PER_SECOND);

  // A crash is noted before the line that it may have cut short is read.
  async function* output(): AsyncGenerator<string> {
    yield* program.output();
    const how = await program.ended;
    if (how && !isOver()) failure = `The program ${how}.`;
  }
  try {
    for await (const { text } of tourLines(output())) {
      if (isOver()) break;
      const tour = parseTour(text);
      const value = problem.evaluate(tour);
      // Before the first value and the last, when its children are most likely all there.
      if (++evaluations === 1 || evaluations === budget) program.findGroups();
      stdin.write(`${value}\n`);
      batch.tours.push(tour);
      batch.values.push(value);
      silentTicks = blockedTicks = 0;
      if (evaluations === budget) closeInput(null);
    }
  } catch (error) {
    if (error instanceof ArpError && !isOver())
      failure = `The program printed something that is not a tour. ${error.message} Print anything else to stderr.`;
    else if (!(error instanceof ArpError) && !stdout.destroyed) throw error;
  } finally {
    clearInterval(ticker);
    program.kill();
    await program.ended;
    await Promise.race([stderrRead, sleep(1000)]);
    for (const stream of [stdin, stdout, stderr]) stream.destroy();
  }
  flush();
  if (evaluations === 0) failure ??= "The program ended without printing a tour.";
  return failure && [failure, ...program.lastOutput()].join("\n");
}

function environment(input: ProgramInput, problem: Problem): NodeJS.ProcessEnv {
  const { budget, seed, informed, isReplay } = input;
  return {
    ...process.env,
    ...input.environment,
    ARPLAB_TOKEN: undefined,
    ARPLAB_REPLAY: isReplay ? "1" : undefined,
    ARPLAB_INSTANCE: problem.instance.name,
    ARPLAB_SIZE: String(problem.size),
    ARPLAB_BUDGET: String(budget),
    ARPLAB_SEED: String(seed),
    ARPLAB_GREEDY_TOUR: informed ? greedyTour(problem).join(" ") : undefined,
  };
}
