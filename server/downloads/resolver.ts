import {
  Ctx,
  Float,
  Int,
  Mutation,
  ObjectType,
  Query,
  Resolver,
  Root,
  Subscription,
  type SubscribeResolverData,
} from "type-graphql";
import { BENCHMARK_CATALOG_FILE } from "../catalog/benchmark-catalog.ts";
import type { Context } from "../graphql/context.ts";
import { Optional, Required } from "../graphql/decorators.ts";
import { PUBLISHED_FILES } from "../imports/published-files.ts";
import { dataSource, isAtHand } from "./data-source.ts";
import { fetchCatalog } from "./fetch-catalog.ts";

const UPDATE_INTERVAL_MS = 100;

@ObjectType({
  description: "This server's copies of the benchmark authors' files, which it fetches only on request.",
})
class Downloads {
  @Optional(() => String, "The host that they come from. Null if they are read from a local folder.")
  host!: string | null;

  @Required(() => Boolean, "Whether the GTOC 11 catalogue is at hand. Benchmark instances need it.")
  catalogReady!: boolean;

  @Required(() => Int, "The size of the catalogue's download, bytes.")
  catalogBytes!: number;

  @Required(() => Int, "The size of the published runs' download, bytes.")
  publishedRunsBytes!: number;

  @Optional(() => String, "What is being done now, in words.")
  step?: string;

  @Optional(() => Float, "How far that is, from 0 to 1.")
  progress?: number;
}

function describe({ transfers }: Context): Downloads {
  const { kind, location } = dataSource();
  return {
    host: kind === "url" && URL.canParse(location) ? new URL(location).host : null,
    catalogReady: isAtHand(BENCHMARK_CATALOG_FILE),
    catalogBytes: BENCHMARK_CATALOG_FILE.bytes,
    publishedRunsBytes: PUBLISHED_FILES.reduce((sum, { bytes }) => sum + bytes, 0),
    ...transfers.current,
  };
}

function watchDownloads({
  context,
}: SubscribeResolverData<unknown, object, Context>): AsyncIterable<Downloads> {
  return context.changes.watch({
    topics: ["downloads"],
    intervalMs: UPDATE_INTERVAL_MS,
    read: async () => describe(context),
  });
}

@Resolver()
export class DownloadResolver {
  @Query(() => Downloads, { description: "What is at hand, and what is being fetched." })
  downloads(@Ctx() context: Context): Downloads {
    return describe(context);
  }

  @Mutation(() => Downloads, {
    description:
      "Downloads and checks the GTOC 11 catalogue, unless it is at hand. It returns when that is done.",
  })
  async fetchCatalog(@Ctx() context: Context): Promise<Downloads> {
    await context.transfers.run((report) => fetchCatalog(context.db, report));
    return describe(context);
  }

  @Subscription(() => Downloads, {
    subscribe: watchDownloads,
    description: "The progress of this server's downloads.",
  })
  downloadsUpdated(@Root() downloads: Downloads): Downloads {
    return downloads;
  }
}
