import { Trace } from "../../../../shared/algorithms/trace.ts";
import { ArpError } from "../../../../shared/errors.ts";
import type { Problem } from "../../../../shared/problem/problem.ts";
import type { Solution } from "../../../../shared/problem/tour.ts";
import type { ProgramParameters } from "../../../../shared/program-parameters.ts";
import { maxToursPerRequest } from "../../../features/external/evaluate.ts";
import type { Client } from "../client/client.ts";
import type { Job } from "./driver.ts";
import type { GitState } from "./git.ts";
import type { ProgramOutput } from "./tasks.ts";

const OPEN = "mutation ($input: OpenExternalRunInput!) { openExternalRun(input: $input) { id } }";
const FINISH =
  "mutation ($run: ID!, $attempt: Int) { finishExternalRun(id: $run, attempt: $attempt) { id } }";
const FAIL = `mutation ($run: ID!, $attempt: Int, $reason: String!) {
  failExternalRun(id: $run, attempt: $attempt, reason: $reason) { id } }`;
const LOG = `mutation ($run: ID!, $attempt: Int, $input: RunLogInput!) {
  logExternalRun(id: $run, attempt: $attempt, input: $input) }`;

/** What `openExternalRun` takes for every run of a variant. */
export interface RunSettings {
  readonly experiment: string;
  readonly algorithm: string;
  readonly informed: boolean;
  readonly parameters: ProgramParameters;
  readonly idleSeconds: number;
  readonly attempt: number;
}

export type Outcome = { readonly evaluations: number } & (Solution | { readonly error: string });

/** Stores one run behind the program's back: each request takes all that has come since the one before. */
export class Recorder {
  /** Aborts, with the error, when a request is refused. */
  readonly refused = new AbortController();

  private readonly client: Client;
  private readonly problem: Problem;
  private readonly budget: number;
  private readonly trace: Trace;
  private readonly request: { run: string; attempt: number };
  private readonly log: GitState & { stderr?: string };
  private sent = 0;
  private requests = Promise.resolve();

  constructor(client: Client, settings: RunSettings, { problem, seed }: Job, budget: number, git: GitState) {
    this.log = { ...git };
    this.client = client;
    this.problem = problem;
    this.budget = budget;
    this.trace = new Trace(problem.size, budget);
    this.request = { run: "", attempt: settings.attempt };
    this.queue(async () => {
      const input = { ...settings, instance: problem.instance.name, seed };
      this.request.run = (await client.call<{ id: string }>(OPEN, { input })).id;
    });
  }

  get runId(): string {
    return this.request.run;
  }

  add(output: ProgramOutput): void {
    if ("stderr" in output) return void (this.log.stderr = output.stderr);
    output.tours.forEach((tour, index) => this.trace.record(tour, output.values[index]));
    this.queue(() => this.send());
  }

  /** For a run that is cut short: what it printed may say why it had to be. */
  async abandon(): Promise<void> {
    await this.requests;
    if (this.runId) await this.sendLog().catch(() => {});
  }

  /** Resolves once all is stored. It rejects only for a refusal that concerns other runs too. */
  async end(failure: string | null): Promise<Outcome> {
    const { evaluations, improvements } = this.trace;
    this.queue(() => this.sendLog());
    if (failure) this.queue(() => this.client.call(FAIL, { ...this.request, reason: failure }));
    else if (evaluations < this.budget) this.queue(() => this.client.call(FINISH, this.request));
    await this.requests;
    const reason: unknown = this.refused.signal.reason;
    if (reason instanceof ArpError && reason.code === "CONFLICT" && reason.field === "run") {
      await this.abandon();
      return { evaluations: this.sent, error: "The run was cancelled, or idle for too long." };
    }
    this.refused.signal.throwIfAborted();
    if (failure) return { evaluations, error: failure };
    const best = improvements[improvements.length - 1];
    return { evaluations, ...this.problem.solve(this.trace.tourAt(best.evaluation)) };
  }

  private queue(request: () => Promise<void>): void {
    this.requests = this.requests
      .then(() => (this.refused.signal.aborted ? undefined : request()))
      .catch((error: unknown) => this.refused.abort(error));
  }

  private async sendLog(): Promise<void> {
    if (Object.keys(this.log).length > 0) await this.client.call(LOG, { ...this.request, input: this.log });
  }

  private async send(): Promise<void> {
    const { trace, problem } = this;
    while (this.sent < trace.evaluations) {
      const start = this.sent;
      const values = Array.from(trace.values.subarray(start, start + maxToursPerRequest(problem.size)));
      const tours = values.map((_, index) => trace.tourAt(start + index + 1));
      await this.client.record({ ...this.request, requestId: String(start + 1), tours }, values, problem);
      this.sent += values.length;
    }
  }
}
