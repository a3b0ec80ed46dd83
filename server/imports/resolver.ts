import {
  Arg,
  Ctx,
  FieldResolver,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Query,
  Resolver,
  Root,
} from "type-graphql";
import type { Experiment as ExperimentRow } from "../database/generated/client.ts";
import { requireExperiment } from "../experiments/queries.ts";
import { Experiment } from "../experiments/types.ts";
import type { Context } from "../graphql/context.ts";
import { Optional, Required } from "../graphql/decorators.ts";
import { FileInput } from "../uploads/types.ts";
import type { ImportReport as Report } from "./finished-runs.ts";
import { callImporter, fileInputBytes, withSpooled } from "./importer.ts";
import { publishedExperiment } from "./sources.ts";

@InputType({
  description: "A CSV with a row for each evaluation, a published run file, or an experiment's JSON export.",
})
class ImportRunsInput {
  @Required(() => FileInput, "What it is, is told from its content.")
  file!: FileInput;

  @Optional(
    () => String,
    "Who or what made the runs. Files of one source gather in one experiment. A published file is recognised.",
  )
  source?: string | null;

  @Optional(() => String, "The objective of the values, if the file does not say: `arp-2022` unless given.")
  objective?: string | null;

  @Optional(() => String, "For a file with no such column.")
  instance?: string | null;

  @Optional(() => String, "For a file with no such column.")
  algorithm?: string | null;

  @Optional(() => Boolean, "For a file with no such column.")
  informed?: boolean | null;

  @Optional(() => Int, "For a file with no such column.")
  seed?: number | null;
}

@ObjectType({ description: "What an import did." })
class ImportReport {
  @Required(() => Int, "The runs stored.")
  addedRuns!: number;

  @Required(() => Int, "The runs that were here already.")
  knownRuns!: number;

  @Required(
    () => Int,
    "Added runs whose best value our objective does not give. They compare like any other, but have no legs and no place on a leaderboard.",
  )
  unconfirmedRuns!: number;

  @Required(() => [String], "What was left out or renamed.")
  warnings!: string[];
}

@Resolver(() => ImportReport)
export class ImportResolver {
  @Query(() => Experiment, {
    nullable: true,
    description: "The benchmark authors' runs. Null until they are imported.",
  })
  publishedRuns(@Ctx() { db }: Context): Promise<ExperimentRow | null> {
    return publishedExperiment(db);
  }

  @Mutation(() => ImportReport, {
    description:
      "Stores the runs of a file, after checking a sample of their values. A second import adds nothing.",
  })
  importRuns(
    @Arg("input", () => ImportRunsInput, { description: "The file." }) input: ImportRunsInput,
    @Ctx() context: Context,
  ): Promise<Report> {
    const { file, ...settings } = input;
    return withSpooled([fileInputBytes(file)], (path) =>
      callImporter(context, "runs", { actor: context.actor, path, settings }),
    );
  }

  @Mutation(() => ImportReport, {
    description:
      "Downloads and imports all the benchmark authors' runs, and the catalogue too. `downloadsUpdated` shows the progress.",
  })
  importPublishedRuns(@Ctx() context: Context): Promise<Report> {
    return context.transfers.run((onProgress) =>
      callImporter(context, "published", { actor: context.actor }, { onProgress }),
    );
  }

  @FieldResolver(() => Experiment, { description: "Where the runs are." })
  experiment(@Root() { experimentId }: Report, @Ctx() { db }: Context): Promise<ExperimentRow> {
    return requireExperiment(db, experimentId);
  }
}
