import "reflect-metadata";
import type { GraphQLSchema } from "graphql";
import { buildSchemaSync, type PubSub } from "type-graphql";
import { AccessResolver, MemberResolver } from "../access/resolver.ts";
import { AlgorithmResolver } from "../algorithms/resolver.ts";
import { ComparisonResolver } from "../comparison/resolver.ts";
import { DownloadResolver } from "../downloads/resolver.ts";
import { ExperimentFields } from "../experiments/fields.ts";
import { ExperimentResolver } from "../experiments/resolver.ts";
import { ExternalResolver } from "../external/resolver.ts";
import { ImportResolver } from "../imports/resolver.ts";
import { InstanceFields, InstanceResolver } from "../instances/resolver.ts";
import { PlanningResolver } from "../planning/resolver.ts";
import { ReproductionResolver } from "../reproduction/resolver.ts";
import { RunFields } from "../runs/fields.ts";
import { RunResolver } from "../runs/resolver.ts";
import { CatalogFields, UploadResolver } from "../uploads/resolver.ts";
import { WorkerResolver } from "../worker/resolver.ts";

export function createSchema(): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers: [
      AccessResolver,
      AlgorithmResolver,
      CatalogFields,
      ComparisonResolver,
      DownloadResolver,
      ExperimentFields,
      ExperimentResolver,
      ExternalResolver,
      ImportResolver,
      InstanceFields,
      InstanceResolver,
      MemberResolver,
      PlanningResolver,
      ReproductionResolver,
      RunFields,
      RunResolver,
      UploadResolver,
      WorkerResolver,
    ],
    // type-graphql insists on one, but every subscription brings its own iterator from `Changes`.
    pubSub: {} as PubSub,
    skipCheck: true,
  });
  // type-graphql has no way to describe the root types.
  const roots = [
    [schema.getQueryType(), "Reads. Values of tours are in km/s: delta-v plus the price of time."],
    [schema.getMutationType(), "Changes. A refused one stores nothing."],
    [
      schema.getSubscriptionType(),
      "Each sends the current state at once, then the state after changes, and always the last.",
    ],
  ] as const;
  for (const [type, description] of roots) if (type) type.description = description;
  return schema;
}
