// How a run ended, in the words of schedulers, tuners and people's own scripts.
import { quote } from "../../errors.ts";
import { columnFlag } from "../reading.ts";
import { columnKey } from "../text/cells.ts";
import { toFlag } from "../text/numbers.ts";
import { invalidFile } from "../text/refusal.ts";
import type { RunDetails } from "./run-details.ts";

const wordsOf = (words: string): RegExp => new RegExp(`^(?:${words.replaceAll(" ", "|")})$`);

const KINDS = {
  completed: wordsOf(
    "completed? finished done ok okay success(?:ful)? succeeded passed normal ended converged optimal solved true yes 0 " +
      "(?:budget|max(?:imum)?(?:evals?|evaluations|iter|iterations))(?:exhausted|reached|spent|used)? " +
      // Said of a single evaluation, which tells of no fault in the run.
      "feasible valid evaluated accept(?:ed)? reject(?:ed)? improve(?:d|ment) newbest better worse initial",
  ),
  FAILED: wordsOf(
    "fail(?:ed|ure)? error(?:ed)? crash(?:ed)? killed died exception segfault oom outofmemory memout nodefail bootfail",
  ),
  CANCELLED: wordsOf(
    "cancell?ed timeout timedout pruned abort(?:ed)? interrupted stopped preempted incomplete unfinished partial deadline timelimit(?:exceeded|reached)?",
  ),
  unended: wordsOf("queued running pending waiting started inprogress suspended requeued false no"),
};

/** Null for a word that is not known. */
export function statusKind(text: string): keyof typeof KINDS | null {
  // A failure often comes with its cause, as in Slurm's "CANCELLED by 1000".
  const word = /^(cancell?ed|killed|failed|error|crashed)(?: by | *[:(])/i.exec(text)?.[1] ?? text;
  // Python prints a member of an enum with its class, as in SMAC's StatusType.SUCCESS.
  const key = columnKey(word.replace(/^0\.0+$/, "0").replace(/^[a-z]+\.(?=[a-z])/i, ""));
  return (Object.keys(KINDS) as (keyof typeof KINDS)[]).find((kind) => KINDS[kind].test(key)) ?? null;
}

export function saysStopped(text: string): boolean {
  const kind = statusKind(text);
  return kind === "FAILED" || kind === "CANCELLED";
}

/** The title of a column that answers yes or no to how a run ended, as `keyOf` gives it. */
export const STATUS_QUESTION =
  /^(?:is|was|has)?(completed?|finished|failed|crashed|killed|aborted|cancell?ed|interrupted|timedout)$/;

export const EXIT_CODE = /^(?:exit|return)(?:code|status)$/;

/** The status that a cell gives under the title `key`. Under "crashed", true does not mean that all is well. */
export function statusWord(key: string, text: string): string {
  // Slurm writes the code and the signal, as in 0:9.
  if (EXIT_CODE.test(key) && /^-?\d+(?:[:.]\d+)?$/.test(text))
    return /[1-9]/.test(text) ? `failed (${text})` : "completed";
  const [, asked] = STATUS_QUESTION.exec(key) ?? [];
  const answer = asked ? toFlag(text) : undefined;
  if (answer === undefined) return text;
  return answer ? asked : saysStopped(asked) ? "completed" : "unfinished";
}

/** Enough to tell whether a column is about the run or about each evaluation. */
const MAX_WORDS = 20;

/** The statuses on the rows of one run. A log may say RUNNING until its end, so the last row decides. */
export class RunStatus {
  private readonly words = new Set<string>();
  private last: { word: string; number: number; line: number } | null = null;

  add(word: string, number: number, line: number): void {
    if (word === "") return;
    if (this.words.size < MAX_WORDS) this.words.add(word);
    if (number >= (this.last?.number ?? 0)) this.last = { word, number, line };
  }

  get word(): string {
    return this.last?.word ?? "";
  }

  /** A word that other rows of a completed run give, and that is not known to be harmless. */
  get doubtfulWord(): string | undefined {
    return [...this.words].find((word) => statusKind(word) === null || saysStopped(word));
  }

  stopped(title: string): RunDetails["stopped"] {
    if (!this.last) return null;
    const kind = statusKind(this.last.word);
    if (kind) return kind === "completed" ? null : kind === "unended" ? "CANCELLED" : kind;
    if (this.words.size > 1 && [...this.words].every((word) => statusKind(word) === null)) return null;
    throw invalidFile(
      `Line ${this.last.line}, column ${quote(title)}: The status ${quote(this.last.word)} is not known, so the run may or may not count. ` +
        `Write COMPLETED, FAILED or CANCELLED, or ignore the column if every run is complete (${columnFlag("ignore", title)}).`,
    );
  }
}
