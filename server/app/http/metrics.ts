import { databaseBytes } from "../../features/access/storage-store.ts";
import { liveWorkers } from "../../features/queue/worker-store.ts";
import { openWork } from "../../features/queue/workload-store.ts";
import type { Database } from "../../platform/database/client.ts";
import { Status } from "../../platform/database/generated/enums.ts";

function gauge(name: string, help: string, samples: [labels: string, value: number][]): string {
  return `# HELP ${name} ${help}\n# TYPE ${name} gauge\n${samples.map(([labels, value]) => `${name}${labels} ${value}\n`).join("")}`;
}

function byStatus(groups: readonly { status: Status; _count: number }[]): [string, number][] {
  return Object.values(Status).map((status) => [
    `{status="${status.toLowerCase()}"}`,
    groups.find((group) => group.status === status)?._count ?? 0,
  ]);
}

function total<Row>(rows: readonly Row[], valueOf: (row: Row) => number): [string, number][] {
  return [["", rows.reduce((sum, row) => sum + valueOf(row), 0)]];
}

/** Prometheus's text format. All come from the database, so every server gives the same, and all can fall. */
export async function metrics(db: Database): Promise<string> {
  const [runs, designs, work, workers, bytes] = await Promise.all([
    db.run.groupBy({ by: ["status"], _count: true, _sum: { evaluations: true } }),
    db.design.groupBy({ by: ["status"], _count: true }),
    openWork(db),
    liveWorkers(db),
    databaseBytes(db),
  ]);
  return [
    gauge(
      "arplab_queue_depth",
      "Runs and designs waiting for a worker.",
      total(work, ({ queued }) => queued),
    ),
    gauge("arplab_runs", "Stored runs, by state.", byStatus(runs)),
    gauge("arplab_designs", "Stored designs, by state.", byStatus(designs)),
    gauge(
      "arplab_evaluations",
      "Evaluations made by the stored runs.",
      total(runs, ({ _sum }) => _sum.evaluations ?? 0),
    ),
    gauge(
      "arplab_worker_threads",
      "Threads of the workers that are alive.",
      total(workers, ({ threads }) => threads),
    ),
    gauge(
      "arplab_busy_threads",
      "Those of them that are at work.",
      total(workers, ({ running }) => running),
    ),
    gauge("arplab_database_bytes", "The size of the database on disk.", [["", bytes]]),
  ].join("");
}
