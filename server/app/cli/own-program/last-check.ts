// A module that is edited while the command runs would put two programs in one column.
import type { Client } from "../client/client.ts";
import { earliestOfEach, type CompletedRun, type Replayer } from "./replay.ts";

/** A command with fewer runs, and done sooner, is not worth one run more. */
const WORTH_CHECKING = { runs: 8, ms: 30_000 };

const VARIANT = "query ($id: ID!) { run(id: $id) { variant { id } } }";
const MARK = "mutation ($id: ID!) { updateVariant(id: $id, input: { mixed: true }) { id } }";

/** Replays the command's first run of each variant. If the program has changed since, their variants are marked. */
export async function checkUnchanged(
  client: Client,
  replayer: Replayer,
  runs: readonly CompletedRun[],
  passedMs: number,
): Promise<void> {
  if (runs.length < (passedMs < WORTH_CHECKING.ms ? WORTH_CHECKING.runs : 2)) return;
  const finding = await replayer.check(earliestOfEach(runs, ({ job }) => job.variant));
  if (finding === "unrepeatable")
    console.error(
      "warning: The program gives other tours each time for the same seed, so nobody can repeat these runs. Seed all its random numbers from ARPLAB_SEED.",
    );
  if (finding !== "changed") return;
  for (const { id } of new Map(runs.map((run) => [run.job.variant, run])).values())
    await client.call(MARK, (await client.call<{ variant: { id: string } }>(VARIANT, { id })).variant);
  console.error(
    "warning: The program changed while the command ran, or it reads files that its earlier runs wrote, such as a saved tour. Remove the cause, and run the command again for a new experiment.",
  );
  process.exitCode = 1;
}
