import { Trace } from "../../../../shared/algorithms/trace.ts";
import { ArpError } from "../../../../shared/errors.ts";
import type { Problem } from "../../../../shared/problem/problem.ts";
import type { Solution, Tour } from "../../../../shared/problem/tour.ts";
import { maxToursPerRequest } from "../../../features/external/evaluate.ts";
import type { Service } from "./service.ts";

const OPEN = "mutation ($input: OpenExternalRunInput!) { openExternalRun(input: $input) { id } }";
const FINISH =
  "mutation ($run: ID!, $attempt: Int) { finishExternalRun(id: $run, attempt: $attempt) { id } }";
const FAIL = `mutation ($run: ID!, $attempt: Int, $reason: String!) {
  failExternalRun(id: $run, attempt: $attempt, reason: $reason) { id } }`;

/** What `openExternalRun` takes for every run of this command. */
export interface RunSettings {
  readonly experiment: string;
  readonly algorithm: string;
  readonly informed: boolean;
  readonly idleSeconds: number;
  readonly attempt: number;
}

export interface Job {
  readonly problem: Problem;
  readonly seed: number;
}

export type Outcome = { readonly evaluations: number } & (Solution | { readonly error: string });

/** Stores one run behind the program's back: each request takes all that has come since the one before. */
export class Recorder {
  /** Aborts, with the error, when a request is refused. */
  readonly refused = new AbortController();

  private readonly service: Service;
  private readonly problem: Problem;
  private readonly budget: number;
  private readonly trace: Trace;
  private readonly request: { run: string; attempt: number };
  private sent = 0;
  private requests = Promise.resolve();

  constructor(service: Service, settings: RunSettings, { problem, seed }: Job, budget: number) {
    this.service = service;
    this.problem = problem;
    this.budget = budget;
    this.trace = new Trace(problem.size, budget);
    this.request = { run: "", attempt: settings.attempt };
    this.queue(async () => {
      const input = { ...settings, instance: problem.instance.name, seed };
      this.request.run = (await service.call<{ id: string }>(OPEN, { input })).id;
    });
  }

  add(tours: readonly Tour[], values: readonly number[]): void {
    tours.forEach((tour, index) => this.trace.record(tour, values[index]));
    this.queue(() => this.send());
  }

  /** Resolves once all is stored. It rejects only for a refusal that concerns other runs too. */
  async end(failure: string | null): Promise<Outcome> {
    const { evaluations, improvements } = this.trace;
    if (failure) this.queue(() => this.service.call(FAIL, { ...this.request, reason: failure }));
    else if (evaluations < this.budget) this.queue(() => this.service.call(FINISH, this.request));
    await this.requests;
    const reason: unknown = this.refused.signal.reason;
    if (reason instanceof ArpError && reason.code === "CONFLICT" && reason.field === "run")
      return { evaluations: this.sent, error: "The run was cancelled, or idle for too long." };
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

  private async send(): Promise<void> {
    const { trace, problem } = this;
    while (this.sent < trace.evaluations) {
      const start = this.sent;
      const values = Array.from(trace.values.subarray(start, start + maxToursPerRequest(problem.size)));
      const tours = values.map((_, index) => trace.tourAt(start + index + 1));
      await this.service.record({ ...this.request, requestId: String(start + 1), tours }, values, problem);
      this.sent += values.length;
    }
  }
}
