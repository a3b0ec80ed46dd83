import { Ctx, Mutation, Query, Resolver, Root, Subscription, type SubscribeResolverData } from "type-graphql";
import { dataSource, isDownloaded } from "../../platform/downloads/data-source.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { BENCHMARK_CATALOG_FILE } from "./benchmark-catalog.ts";
import { Downloads } from "./download-types.ts";
import { fetchCatalog } from "./fetch-catalog.ts";

const UPDATE_INTERVAL_MS = 100;

function describe({ downloadQueue }: Context): Downloads {
  const { kind, location } = dataSource();
  return {
    host: kind === "url" && URL.canParse(location) ? new URL(location).host : null,
    catalogReady: isDownloaded(BENCHMARK_CATALOG_FILE),
    catalogBytes: BENCHMARK_CATALOG_FILE.bytes,
    ...downloadQueue.current,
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
  @Query(() => Downloads, { description: "What is downloaded, and what is being downloaded." })
  downloads(@Ctx() context: Context): Downloads {
    return describe(context);
  }

  @Mutation(() => Downloads, {
    description:
      "Downloads and checks the GTOC 11 catalogue, unless it is already downloaded. It returns when that is done.",
  })
  async fetchCatalog(@Ctx() context: Context): Promise<Downloads> {
    await context.downloadQueue.run((report) => fetchCatalog(context.db, report));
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
