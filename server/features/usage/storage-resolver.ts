import { Args, Ctx, FieldResolver, Query, Resolver } from "type-graphql";
import { batched, oneBy } from "../../platform/database/batched.ts";
import { Prisma, type Database } from "../../platform/database/client.ts";
import { offsetPage, type Page } from "../../platform/database/paging.ts";
import { PageArgs } from "../../platform/graphql/connection.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { catalogSizes, databaseBytes, experimentSizes, ownedBytes } from "../access/storage-store.ts";
import { experimentById } from "../experiments/store.ts";
import {
  CatalogStorageConnection,
  ExperimentStorageConnection,
  MemberStorage,
  Storage,
  type CatalogStorage,
  type ExperimentStorage,
} from "./types.ts";

interface Size {
  readonly id: number;
  readonly bytes: number;
}

const ALL = Prisma.sql`true`;
const NOTHING = { bytes: 0, experimentBytes: 0, catalogBytes: 0, instanceBytes: 0, pendingBytes: 0 };

/** Each of these reads whole tables, so the fields of one request share a reading. */
const largestFirst = (sizes: Prisma.Sql): ((db: Database, key: "all") => Promise<Size[]>) =>
  batched(async (db) => {
    const rows = await db.$queryRaw<Size[]>`SELECT id, bytes FROM (${sizes}) sizes ORDER BY bytes DESC, id`;
    return () => rows;
  });
const experimentsBySize = largestFirst(experimentSizes(ALL));
const catalogsBySize = largestFirst(catalogSizes(ALL));
const membersBySize = batched<"all", MemberStorage[]>(async (db) => {
  const [members, owned] = await Promise.all([
    db.member.findMany({ orderBy: { name: "asc" } }),
    ownedBytes(db, ALL),
  ]);
  const ownedBy = oneBy(owned, ({ ownerId }) => ownerId);
  const rows = [...members, null].map((member) => ({ member, ...(ownedBy(member?.id ?? null) ?? NOTHING) }));
  rows.sort((a, b) => b.bytes - a.bytes);
  return () => rows;
});

function pageOf<Node>(
  args: PageArgs,
  sizes: Size[],
  load: (part: Size[]) => Promise<Node[]>,
): Promise<Page<Node>> {
  return offsetPage(
    args,
    (skip, take) => load(sizes.slice(skip, skip + take)),
    async () => sizes.length,
  );
}

@Resolver()
export class StorageResolver {
  @Query(() => Storage, {
    complexity: 100,
    description: "What fills the database, by member, experiment and file.",
  })
  async storage(@Ctx() { db }: Context): Promise<Storage> {
    return { databaseBytes: await databaseBytes(db) };
  }
}

@Resolver(() => Storage)
export class StorageFields {
  @FieldResolver(() => [MemberStorage], { description: "The largest first." })
  members(@Ctx() { db }: Context): Promise<MemberStorage[]> {
    return membersBySize(db, "all");
  }

  @FieldResolver(() => ExperimentStorageConnection, { description: "The largest first." })
  async experiments(
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() { db }: Context,
  ): Promise<Page<ExperimentStorage>> {
    return pageOf(args, await experimentsBySize(db, "all"), async (part) => {
      const found = await Promise.all(part.map(({ id }) => experimentById(db, id)));
      return found.flatMap((experiment, at) => (experiment ? { experiment, bytes: part[at].bytes } : []));
    });
  }

  @FieldResolver(() => CatalogStorageConnection, { description: "Uploads too. The largest first." })
  async catalogs(
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() { db }: Context,
  ): Promise<Page<CatalogStorage>> {
    return pageOf(args, await catalogsBySize(db, "all"), async (part) => {
      const found = oneBy(
        await db.catalog.findMany({ where: { id: { in: part.map(({ id }) => id) } } }),
        ({ id }) => id,
      );
      return part.map(({ id, bytes }) => ({ catalog: found(id), bytes })).filter(({ catalog }) => catalog);
    });
  }
}
