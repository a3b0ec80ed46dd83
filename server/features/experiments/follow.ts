// The experiments that change, of those that match a filter.
import { Prisma } from "../../platform/database/client.ts";
import type { Experiment } from "../../platform/database/generated/client.ts";
import type { Services } from "../../platform/services.ts";
import { experimentConditions } from "./filter.ts";
import { selectExperiments } from "./list-store.ts";
import type { ExperimentFilter } from "./list-types.ts";

const UPDATE_INTERVAL_MS = 200;
/** A lost connection goes unnoticed for a while, and the database's clock is not ours. */
const GAP_MARGIN_MS = 60_000;

export async function followExperiments(
  { db, changes }: Pick<Services, "db" | "changes">,
  filter: ExperimentFilter | null | undefined,
): Promise<AsyncIterableIterator<Experiment>> {
  // An experiment that has no run yet is not active, but whoever waits for an end must not be woken by it.
  const hasRun =
    filter?.active === false
      ? Prisma.sql`AND EXISTS (SELECT FROM "Run" WHERE "experimentId" = e.id)`
      : Prisma.empty;
  const matches = Prisma.sql`${await experimentConditions(db, filter)} ${hasRun}`;
  /** Each with the number of its latest change, so that one which changes during a read is read again. */
  const changed = new Map<number, number>();
  let [count, heardAtMs] = [0, Date.now()];
  let gapStart: Date | null = null;

  const batches = changes.watch({
    topics: ["*"],
    intervalMs: UPDATE_INTERVAL_MS,
    hear(topics) {
      if (topics.includes("*")) gapStart ??= new Date(heardAtMs - GAP_MARGIN_MS);
      heardAtMs = Date.now();
      for (const topic of topics)
        if (topic.startsWith("experiment:")) changed.set(Number(topic.split(":")[1]), ++count);
    },
    async read() {
      const [wanted, since] = [new Map(changed), gapStart];
      if (wanted.size === 0 && !since) return [];
      // Notifications were lost, so whatever began or had a run end meanwhile counts as changed.
      const missed = since
        ? Prisma.sql`e."createdAt" > ${since} OR e.id IN (SELECT "experimentId" FROM "Run" WHERE "finishedAt" > ${since})`
        : Prisma.sql`false`;
      const rows = await selectExperiments(
        db,
        Prisma.sql`(e.id = ANY(${[...wanted.keys()]}::int[]) OR ${missed}) AND ${matches} ORDER BY e.id`,
      );
      for (const [id, number] of wanted) if (changed.get(id) === number) changed.delete(id);
      if (since) gapStart = null;
      return rows;
    },
  });

  // A generator could not be ended while it waits.
  let waiting: Experiment[] = [];
  const each: AsyncIterableIterator<Experiment> = {
    async next() {
      while (waiting.length === 0) {
        const batch = await batches.next();
        if (batch.done) return batch;
        waiting = batch.value;
      }
      return { done: false, value: waiting.shift() as Experiment };
    },
    return: () => batches.return?.() as Promise<IteratorReturnResult<undefined>>,
    [Symbol.asyncIterator]: () => each,
  };
  return each;
}
