import { Router } from "express";
import { queryChoices, queryFlag, queryText, receiveFile } from "../../../platform/http/receive-file.ts";
import { actorOf } from "../../../platform/http/request-actor.ts";
import { builtModule } from "../../../platform/paths.ts";
import type { Services } from "../../../platform/services.ts";
import type { TaskModule } from "../../../platform/threads/task.ts";

const TASKS: TaskModule<typeof import("./tasks.ts")> = { url: builtModule("features/exchange/import/tasks") };

export function importRoutes({ importThreads, databaseUrl }: Services): Router {
  return Router().post("/", (request, response) =>
    receiveFile(request, response, async (path, options) => {
      const [source, objective, instance, algorithm, seed, budget] = [
        "source",
        "objective",
        "instance",
        "algorithm",
        "seed",
        "budget",
      ].map((name) => queryText(request, name));
      const settings = {
        source,
        objective,
        instance,
        algorithm,
        informed: queryFlag(request, "informed"),
        seed: seed ? Number(seed) : null,
        budget: budget ? Number(budget) : null,
        ...queryChoices(request),
      };
      const input = { databaseUrl, actor: actorOf(response), path, settings };
      if (queryFlag(request, "dryRun"))
        return { reading: await importThreads.run(TASKS, "previewRuns", input, options) };
      const report = await importThreads.run(TASKS, "importRuns", input, options);
      return { ...report, experimentId: String(report.experimentId) };
    }),
  );
}
