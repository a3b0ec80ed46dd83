import { Arg, Ctx, FieldResolver, Mutation, Resolver, Root } from "type-graphql";
import type { Experiment as ExperimentRow } from "../../../platform/database/generated/client.ts";
import { withTemporaryFile } from "../../../platform/files/temporary-file.ts";
import type { Context } from "../../../platform/graphql/context.ts";
import { fileInputBytes } from "../../../platform/graphql/file-input.ts";
import { Reading } from "../../../platform/graphql/reading-types.ts";
import { builtModule } from "../../../platform/paths.ts";
import type { TaskModule } from "../../../platform/threads/task.ts";
import { requireExperiment } from "../../experiments/store.ts";
import { Experiment } from "../../experiments/types.ts";
import type { ImportReport as Report } from "./store.ts";
import { ImportReport, ImportRunsInput } from "./types.ts";

const TASKS: TaskModule<typeof import("./tasks.ts")> = { url: builtModule("features/exchange/import/tasks") };

@Resolver(() => ImportReport)
export class ImportResolver {
  @Mutation(() => ImportReport, {
    description:
      "Stores the runs of a file, after checking a sample of their values. A second import adds nothing.",
  })
  importRuns(
    @Arg("input", () => ImportRunsInput, { description: "The file." }) input: ImportRunsInput,
    @Ctx() { actor, importThreads, databaseUrl }: Context,
  ): Promise<Report> {
    const { file, ...settings } = input;
    return withTemporaryFile([fileInputBytes(file)], (path) =>
      importThreads.run(TASKS, "importRuns", { databaseUrl, actor, path, settings }),
    );
  }

  @Mutation(() => Reading, {
    description: "Tells what `importRuns` would make of a file, and stores nothing.",
  })
  previewRuns(
    @Arg("input", () => ImportRunsInput, { description: "The file." }) { file, ...settings }: ImportRunsInput,
    @Ctx() { importThreads, databaseUrl }: Context,
  ): Promise<Reading> {
    return withTemporaryFile([fileInputBytes(file)], (path) =>
      importThreads.run(TASKS, "previewRuns", { databaseUrl, path, settings }),
    );
  }

  @FieldResolver(() => Experiment, { description: "Where the runs are." })
  experiment(@Root() { experimentId }: Report, @Ctx() { db }: Context): Promise<ExperimentRow> {
    return requireExperiment(db, experimentId);
  }
}
