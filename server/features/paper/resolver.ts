import { Arg, Ctx, FieldResolver, Int, Mutation, Query, Resolver } from "type-graphql";
import type { Experiment as ExperimentRow } from "../../platform/database/generated/client.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { builtModule } from "../../platform/paths.ts";
import type { TaskModule } from "../../platform/threads/task.ts";
import { PUBLISHED_FILES } from "../exchange/import/published-files.ts";
import type { ImportReport as Report } from "../exchange/import/store.ts";
import { ImportReport } from "../exchange/import/types.ts";
import { requireExperiment } from "../experiments/store.ts";
import { Experiment } from "../experiments/types.ts";
import { Downloads } from "../instances/download-types.ts";
import { fetchCatalog } from "../instances/fetch-catalog.ts";
import { createOnce, REQUEST_ID } from "../queue/requests.ts";
import { needsCatalog, startReproduction } from "./protocol.ts";
import { publishedExperiment } from "./published-runs.ts";
import { ReproductionInput } from "./types.ts";

const TASKS: TaskModule<typeof import("./tasks.ts")> = { url: builtModule("features/paper/tasks") };

@Resolver()
export class PaperResolver {
  @Query(() => Experiment, {
    nullable: true,
    description: "The benchmark authors' runs. Null until they are imported.",
  })
  publishedRuns(@Ctx() { db }: Context): Promise<ExperimentRow | null> {
    return publishedExperiment(db);
  }

  @Mutation(() => ImportReport, {
    description:
      "Downloads and imports all the benchmark authors' runs, and the catalogue too. `downloadsUpdated` shows the progress.",
  })
  importPublishedRuns(@Ctx() { actor, downloadQueue, importThreads, databaseUrl }: Context): Promise<Report> {
    return downloadQueue.run((onProgress) =>
      importThreads.run(TASKS, "importPublishedRuns", { databaseUrl, actor }, { onProgress }),
    );
  }

  @Mutation(() => Experiment, {
    description:
      "Queues the protocol of Santucci (2024), CEGO last, and downloads the catalogue first if it must. " +
      "Asking for the same protocol again returns your own earlier experiment, and resumes it if it was stopped.",
  })
  async reproducePaper(
    @Arg("input", () => ReproductionInput, { nullable: true, description: "All of it unless given." })
    input: ReproductionInput | null,
    @Arg("requestId", () => String, REQUEST_ID) requestId: string | null,
    @Ctx() { db, actor, downloadQueue }: Context,
  ): Promise<ExperimentRow> {
    const request = { requestId, content: ["reproducePaper", input], makes: "experimentId" } as const;
    const id = await createOnce({ db, actor }, request, async (creating) => {
      if (needsCatalog(input ?? {})) await downloadQueue.run((report) => fetchCatalog(db, report));
      // It is never made twice. The request id keeps a late retry from resuming what was cancelled since.
      const experiment = await startReproduction(db, actor, input ?? {});
      return creating(async () => experiment);
    });
    return requireExperiment(db, id);
  }
}

@Resolver(() => Downloads)
export class PublishedDownloadFields {
  @FieldResolver(() => Int, { description: "The size of the published runs' download, bytes." })
  publishedRunsBytes(): number {
    return PUBLISHED_FILES.reduce((sum, { bytes }) => sum + bytes, 0);
  }
}
