// A design cannot be a run, because it has no instance until it ends.
import { loadCandidates } from "../features/design/candidates.ts";
import { finishDesign } from "../features/design/finish.ts";
import type { DesignRow, DesignSnapshot } from "../features/design/store.ts";
import { CHANNEL } from "../platform/database/change-feed.ts";
import { Prisma } from "../platform/database/client.ts";
import { builtModule } from "../platform/paths.ts";
import type { TaskModule } from "../platform/threads/task.ts";
import type { Work } from "./attempt.ts";
import { isHeld } from "./leases.ts";

const TASKS: TaskModule<typeof import("../features/design/tasks.ts")> = {
  url: builtModule("features/design/tasks"),
};

export const DESIGNS: Work<DesignRow, DesignSnapshot> = {
  table: Prisma.sql`"Design"`,
  next: (id) => Prisma.sql`SELECT id FROM "Design" WHERE id = ${id} FOR NO KEY UPDATE SKIP LOCKED`,
  settings: Prisma.sql`SELECT * FROM claimed`,
  restart: Prisma.sql`snapshot = jsonb_set(snapshot, '{progress}', '0')`,
  announce: Prisma.sql`pg_notify(${CHANNEL}, 'design:' || id)::text`,
  // Each write holds every tour with its asteroids.
  saveIntervalMs: 250,

  async compute(db, threads, design, options) {
    const candidates = await loadCandidates(db, design);
    return threads.run(TASKS, "runDesign", { request: design.request, candidates }, options);
  },

  save(db, design, latest, completed) {
    const snapshot = better(design, latest, completed);
    if (completed) return finishDesign(db, design.id, { attempt: design.attempt, snapshot });
    return db.$executeRaw`
      UPDATE "Design" SET snapshot = ${JSON.stringify(snapshot)}::jsonb WHERE ${isHeld(design)} RETURNING ${DESIGNS.announce}`;
  },
};

/** A design that is given its `work` must end as it always does. */
function better(
  { snapshot: earlier, request }: DesignRow,
  latest: DesignSnapshot,
  completed: boolean,
): DesignSnapshot {
  if (!earlier?.tours.length || (completed && request.settings.work !== undefined)) return latest;
  const valueAt = (place: number): number => latest.tours.at(place)?.value ?? Infinity;
  // If the best tours are level, the alternatives decide.
  const place = earlier.tours.findIndex(({ value }, at) => value !== valueAt(at));
  return place < 0 || valueAt(place) < earlier.tours[place].value
    ? latest
    : { ...earlier, progress: latest.progress };
}
