import "reflect-metadata";
import type { GraphQLSchema } from "graphql";
import { buildSchemaSync, type PubSub } from "type-graphql";
import { AccessResolver, MemberResolver } from "../features/access/resolver.ts";
import { ChartResolver } from "../features/comparison/chart-resolver.ts";
import { ComparisonResolver } from "../features/comparison/resolver.ts";
import { DesignedTourFields, DesignFields } from "../features/design/field-resolver.ts";
import { DesignResolver } from "../features/design/resolver.ts";
import { SweepResolver } from "../features/comparison/sweep-resolver.ts";
import { ImportResolver } from "../features/exchange/import/resolver.ts";
import { AlgorithmResolver } from "../features/experiments/algorithm-resolver.ts";
import { BaselineResolver } from "../features/experiments/baseline-resolver.ts";
import { ExperimentFields } from "../features/experiments/field-resolver.ts";
import { ExperimentResolver } from "../features/experiments/resolver.ts";
import { ExperimentListResolver } from "../features/experiments/list-resolver.ts";
import { ExperimentRunResolver } from "../features/experiments/run-resolver.ts";
import { VariantResolver } from "../features/experiments/variant-resolver.ts";
import { ExternalResolver } from "../features/external/resolver.ts";
import { CatalogFields, CatalogResolver } from "../features/instances/catalog-resolver.ts";
import { DownloadResolver } from "../features/instances/download-resolver.ts";
import { InstanceFields, InstanceResolver } from "../features/instances/resolver.ts";
import { PaperResolver, PublishedDownloadFields } from "../features/paper/resolver.ts";
import { LeaderboardFields } from "../features/planning/leaderboard-resolver.ts";
import { PlanningResolver } from "../features/planning/resolver.ts";
import { WorkerResolver } from "../features/queue/resolver.ts";
import { ExperimentReportFields, ReportResolver } from "../features/reports/resolver.ts";
import { StandingsResolver } from "../features/standings/resolver.ts";
import { RunFields } from "../features/runs/field-resolver.ts";
import { RunResolver } from "../features/runs/resolver.ts";
import { StorageFields, StorageResolver } from "../features/usage/storage-resolver.ts";
import { WorkFields, WorkloadResolver } from "../features/usage/workload-resolver.ts";
import { ServiceResolver } from "./service-resolver.ts";

export function createSchema(): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers: [
      AccessResolver,
      AlgorithmResolver,
      BaselineResolver,
      CatalogFields,
      CatalogResolver,
      ComparisonResolver,
      DesignedTourFields,
      DesignFields,
      DesignResolver,
      ChartResolver,
      DownloadResolver,
      ExperimentFields,
      ExperimentListResolver,
      ExperimentReportFields,
      ExperimentResolver,
      ExperimentRunResolver,
      ExternalResolver,
      ImportResolver,
      InstanceFields,
      InstanceResolver,
      LeaderboardFields,
      MemberResolver,
      PaperResolver,
      PlanningResolver,
      PublishedDownloadFields,
      ReportResolver,
      RunFields,
      RunResolver,
      ServiceResolver,
      StorageFields,
      StorageResolver,
      StandingsResolver,
      SweepResolver,
      VariantResolver,
      WorkerResolver,
      WorkFields,
      WorkloadResolver,
    ],
    // type-graphql insists on one, but every subscription brings its own iterator from `ChangeFeed`.
    pubSub: {} as PubSub,
    skipCheck: true,
  });
  // type-graphql has no way to describe the root types.
  const roots = [
    [schema.getQueryType(), "Reads. Values of tours are in km/s: delta-v plus the price of time."],
    [schema.getMutationType(), "Changes. A refused one stores nothing."],
    [
      schema.getSubscriptionType(),
      "Unless it says otherwise, each sends the current state at once, then the state after changes, and always the last.",
    ],
  ] as const;
  for (const [type, description] of roots) if (type) type.description = description;
  return schema;
}
