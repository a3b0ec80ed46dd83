import { liveWorkers } from "../../features/queue/worker-store.ts";
import type { Database } from "../../platform/database/client.ts";
import { Status } from "../../platform/database/generated/enums.ts";

function gauge(name: string, help: string, samples: [labels: string, value: number][]): string {
  return `# HELP ${name} ${help}\n# TYPE ${name} gauge\n${samples.map(([labels, value]) => `${name}${labels} ${value}\n`).join("")}`;
}

/** Prometheus's text format. All come from the database, so every server gives the same, and all can fall. */
export async function metrics(db: Database): Promise<string> {
  const [groups, workers] = await Promise.all([
    db.run.groupBy({ by: ["status"], _count: true, _sum: { evaluations: true } }),
    liveWorkers(db),
  ]);
  const runs = (status: Status): number => groups.find((group) => group.status === status)?._count ?? 0;
  return [
    gauge("arplab_queue_depth", "Runs waiting for a worker.", [["", runs("QUEUED")]]),
    gauge(
      "arplab_runs",
      "Stored runs, by state.",
      Object.values(Status).map((status) => [`{status="${status.toLowerCase()}"}`, runs(status)]),
    ),
    gauge("arplab_evaluations", "Evaluations made by the stored runs.", [
      ["", groups.reduce((sum, group) => sum + (group._sum.evaluations ?? 0), 0)],
    ]),
    gauge("arplab_worker_threads", "Threads of the workers that are alive.", [
      ["", workers.reduce((sum, { threads }) => sum + threads, 0)],
    ]),
  ].join("");
}
