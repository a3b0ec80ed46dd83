import { ArpError } from "../../../../shared/errors.ts";
import { formatCount } from "../../../../shared/limits.ts";
import type { Cleanup } from "../../../platform/cleanup.ts";
import { INTERRUPTED } from "../shutdown.ts";
import { comparisonText, findOrStartBaseline, waitForBaseline } from "./baseline.ts";
import { checkProgram } from "./command.ts";
import { startExperiment, type Protocol } from "./experiment.ts";
import { runJobs } from "./jobs.ts";
import { Report } from "./report.ts";
import type { Service } from "./service.ts";

const CANCEL = "mutation ($id: ID!) { cancelExperiment(id: $id) { id } }";
const COUNT =
  "query ($id: ID!) { runs(filter: { experiment: $id, status: COMPLETED }, first: 1) { totalCount } }";
const RESUME = "Run the same command again to resume.";

export interface RunOptions extends Protocol {
  readonly workers: number;
  readonly dataDir: string;
  readonly url?: string;
  readonly token?: string;
  readonly baseline: boolean;
  readonly json?: boolean;
}

export async function runOwnProgram(
  command: string[],
  options: RunOptions,
  cleanup: Cleanup,
  interrupted: Promise<void>,
): Promise<void> {
  checkProgram(command[0]);
  const stop = new AbortController();
  void interrupted.then(() => stop.abort(INTERRUPTED));
  const service = options.url
    ? (await import("./remote-service.ts")).remoteService(options.url, options.token, stop.signal)
    : await (await import("./local-service.ts")).localService(options, cleanup);
  try {
    const { id, completed } = await runExperiment(service, command, options, stop);
    if (options.baseline && completed > 0) await compare(service, { id, completed }, options, stop.signal);
  } catch (error) {
    if (stop.signal.reason !== INTERRUPTED) throw error;
    console.error(RESUME);
    process.exitCode = INTERRUPTED;
  }
}

async function runExperiment(
  service: Service,
  command: string[],
  options: RunOptions,
  stop: AbortController,
): Promise<{ id: string; completed: number }> {
  const { budget, workers, timeout: timeoutSeconds } = options;
  const { settings, jobs, completed: earlier, digest } = await startExperiment(service, command, options);
  const { experiment: id, informed } = settings;
  const total = formatCount(jobs.length);
  console.error(
    earlier.size > 0
      ? `Experiment ${id} has ${formatCount(earlier.size)} of these ${total} runs already. To start anew, give another --name.`
      : `Experiment ${id} has ${total} ${jobs.length === 1 ? "run" : "runs"} with a budget of ${formatCount(budget)}.`,
  );
  if (service.url) console.error(`Watch it at ${service.url}/experiment/?id=${id}`);

  const report = new Report(jobs, options);
  earlier.forEach((outcome, job) => report.end(job, outcome));
  const program = { command, budget, informed, timeoutSeconds };
  const left = jobs.filter((job) => !earlier.has(job));
  await runJobs(left, { service, settings, program, digest, workers, report, stop });
  report.close();

  const { completed, failed, short } = report.counts;
  console.error(`Complete runs of experiment ${id}: ${formatCount(completed)} of ${total}.`);
  if (stop.signal.aborted) throw await abandon(service, id, stop.signal.reason);
  if (short > 0) {
    console.error(
      `warning: In ${formatCount(short)} of them the program ended before it had spent the budget.`,
    );
  }
  if (failed > 0) {
    console.error(`${formatCount(failed)} failed. The same command tries those again.`);
    process.exitCode = 1;
  }
  return { id, completed };
}

/** Cancels the runs that will not be done, unless another process has them now. Returns the error to show. */
async function abandon(service: Service, id: string, reason: unknown): Promise<unknown> {
  if (reason instanceof ArpError && reason.field === "attempt") return reason;
  // If this fails too, the server cancels them once they have been idle for long enough.
  await service.call(CANCEL, { id }).catch(() => {});
  if (!(reason instanceof ArpError)) return reason;
  if (reason.code === "DATABASE_UNAVAILABLE") return new ArpError(reason.code, `${reason.message} ${RESUME}`);
  return reason.code === "CONFLICT"
    ? new ArpError(reason.code, `The experiment was cancelled. ${RESUME}`)
    : reason;
}

async function compare(
  service: Service,
  { id, completed }: { id: string; completed: number },
  options: RunOptions,
  signal: AbortSignal,
): Promise<void> {
  const baseline = await findOrStartBaseline(service, options);
  if (await waitForBaseline(service, baseline, signal)) {
    const text = await comparisonText(service, [id, baseline.id], options);
    (options.json ? console.error : console.log)(`\n${text}`);
    const { totalCount } = await service.call<{ totalCount: number }>(COUNT, { id });
    if (totalCount > completed) {
      console.error(
        `The program's runs from earlier commands count too, where they are on these instances. FAT-RLS has ${formatCount(options.runs)} on each.`,
      );
    }
  } else
    console.error(
      "warning: The server has no worker, so FAT-RLS stays queued and there is no comparison yet.",
    );
  const path = `/compare/?id=${id}&id=${baseline.id}`;
  console.error(
    service.url ? `Charts: ${service.url}${path}` : `Charts: ${path} in the dashboard of arplab serve`,
  );
}
