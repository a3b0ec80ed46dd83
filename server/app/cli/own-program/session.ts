import { fatRls } from "../../../../shared/algorithms/fat-rls.ts";
import { ArpError } from "../../../../shared/errors.ts";
import { formatCount } from "../../../../shared/limits.ts";
import type { Client } from "../client/client.ts";
import { withStoppableClient } from "../client/open.ts";
import { checkAgainst, rememberedAgainst, setAgainst } from "../experiments/baselines.ts";
import { instanceNames } from "../experiments/instances.ts";
import { addTags } from "../experiments/tags.ts";
import { printVerdict, verdictOf } from "../experiments/verdict.ts";
import { waitForWorkers } from "../experiments/wait.ts";
import { INTERRUPTED } from "../shutdown.ts";
import { Driver } from "./driver.ts";
import { startExperiment, type OwnProgram, type Started } from "./experiment.ts";
import { runJobs } from "./jobs.ts";
import { checkUnchanged } from "./last-check.ts";
import type { RunOptions } from "./options.ts";
import { Replayer } from "./replay.ts";
import { Report } from "./report.ts";
import { variantsOf } from "./variants.ts";

const CANCEL = "mutation ($id: ID!) { cancelExperiment(id: $id) { id } }";
const RESUME = "Run the same command again to resume.";
/** The caveats that ask for a change to the program. */
const ABOUT_SEEDS = /^(Seed ignored|Not deterministic|One result):/;

interface Session extends OwnProgram {
  readonly client: Client;
  readonly options: RunOptions;
  readonly driver: Driver;
  readonly replayer: Replayer;
  readonly stop: AbortController;
}

export function runOwnProgram(command: string[], typed: RunOptions): Promise<void> {
  const variants = variantsOf(command, typed.param ?? []);
  return withStoppableClient(typed, async (client, stop) => {
    const options = { ...typed, instances: await instanceNames(client, typed.instances) };
    const { budget, timeout: timeoutSeconds, informed = false } = options;
    const driver = new Driver({ budget, informed, timeoutSeconds }, options.workers);
    const replayer = new Replayer(client, driver, stop.signal);
    try {
      await runAndCompare({ client, command, variants, options, driver, replayer, stop });
    } catch (error) {
      if (stop.signal.reason !== INTERRUPTED) throw error;
      console.error(RESUME);
      process.exitCode = INTERRUPTED;
    } finally {
      await driver.close();
    }
  });
}

async function runAndCompare(session: Session): Promise<void> {
  const { client, options, replayer, stop } = session;
  let against = await checkAgainst(client, options.against ?? [], options);
  stop.signal.throwIfAborted();
  const started = await startExperiment(client, session, options, replayer);
  const { id } = started;
  await addTags(client, id, options.tag);
  if (options.baseline && !options.against) against = await rememberedAgainst(client, id, options);
  // A server's workers can do these while the program runs.
  if (against.length > 0) await setAgainst(client, id, against, options);
  if ((await runExperiment(session, started)) === 0) return;

  if (options.baseline && against.length === 0) await setAgainst(client, id, [fatRls.id], options, true);
  const canCompare = options.baseline && (await waitForWorkers(client, id, options.workers, stop.signal));
  if (options.baseline && !canCompare)
    console.error(
      "warning: The server has no worker, so the baseline stays queued and there is no comparison yet.",
    );
  const verdict = await verdictOf(client, id, canCompare);
  if (canCompare) printVerdict(client, id, verdict, options.json ? console.error : console.log);
  for (const caveat of verdict.caveats) if (ABOUT_SEEDS.test(caveat)) console.error(`warning: ${caveat}`);
}

/** Gives the number of completed runs. */
async function runExperiment(session: Session, started: Started): Promise<number> {
  const { client, options, replayer, stop } = session;
  const { id, jobs, completed: earlier } = started;
  const { budget } = options;
  const total = formatCount(jobs.length);
  console.error(
    earlier.size > 0
      ? `Experiment ${id} has ${formatCount(earlier.size)} of these ${total} runs already. To start anew, give another --name.`
      : `Experiment ${id} has ${total} ${jobs.length === 1 ? "run" : "runs"} with a budget of ${formatCount(budget)}.`,
  );
  if (client.url) console.error(`Watch it at ${client.url}/experiment/?id=${id}`);

  const report = new Report(jobs, options);
  earlier.forEach((outcome, job) => report.end(job, outcome));
  const startMs = performance.now();
  const left = jobs.filter((job) => !earlier.has(job));
  const made = await runJobs(left, { ...session, ...started, budget, report });
  report.close();

  const { completed, failed, short } = report.counts;
  console.error(`Complete runs of experiment ${id}: ${formatCount(completed)} of ${total}.`);
  if (stop.signal.aborted) throw await abandon(client, id, stop.signal.reason);
  if (short > 0) {
    console.error(
      `warning: In ${formatCount(short)} of them the program ended before it had spent the budget.`,
    );
  }
  if (report.repeatsItself())
    console.error(
      "warning: About half of the tours repeat the one before. If the program prints each twice, it reads the wrong values: print anything else to stderr.",
    );
  if (failed > 0) {
    const buried = report.buriedError();
    if (buried) console.error(`The first failure again: ${buried}`);
    console.error(`${formatCount(failed)} failed. The same command tries those again.`);
    process.exitCode = 1;
  }
  await checkUnchanged(client, replayer, made, performance.now() - startMs);
  return completed;
}

/** Cancels the runs that will not be done, unless another process has them now. Returns the error to show. */
async function abandon(client: Client, id: string, reason: unknown): Promise<unknown> {
  if (reason instanceof ArpError && reason.field === "attempt") return reason;
  // If this fails too, the server cancels them once they have been idle for long enough.
  await client.call(CANCEL, { id }).catch(() => {});
  if (!(reason instanceof ArpError)) return reason;
  if (reason.code === "DATABASE_UNAVAILABLE") return new ArpError(reason.code, `${reason.message} ${RESUME}`);
  return reason.code === "CONFLICT"
    ? new ArpError(reason.code, `The experiment was cancelled. ${RESUME}`)
    : reason;
}
