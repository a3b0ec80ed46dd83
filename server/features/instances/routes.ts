import { Router } from "express";
import { ownerIdOf } from "../../platform/actor.ts";
import { queryChoices, queryFlag, receiveFile } from "../../platform/http/receive-file.ts";
import { actorOf } from "../../platform/http/request-actor.ts";
import { builtModule } from "../../platform/paths.ts";
import type { Services } from "../../platform/services.ts";
import type { TaskModule } from "../../platform/threads/task.ts";

const TASKS: TaskModule<typeof import("./tasks.ts")> = { url: builtModule("features/instances/tasks") };

export function uploadRoutes({ importThreads, databaseUrl }: Services): Router {
  return Router().post("/", (request, response) =>
    receiveFile(request, response, async (path, options) => {
      const skipBadRows = queryFlag(request, "skipBadRows") ?? false;
      const input = {
        databaseUrl,
        path,
        skipBadRows,
        ...queryChoices(request),
        ownerId: ownerIdOf(actorOf(response)),
      };
      if (queryFlag(request, "dryRun"))
        return { reading: await importThreads.run(TASKS, "previewUpload", input, options) };
      const { id, format, size, skippedCount, skipped, reading } = await importThreads.run(
        TASKS,
        "readUpload",
        input,
        options,
      );
      return { id: String(id), format, size, skippedCount, skipped, reading };
    }),
  );
}
