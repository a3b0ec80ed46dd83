import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import { ArpError } from "../../../shared/errors.ts";
import { mayManage, ownerIdOf } from "../../platform/actor.ts";
import type { Catalog as Row } from "../../platform/database/generated/client.ts";
import { offsetPage, type Page } from "../../platform/database/paging.ts";
import { withTemporaryFile } from "../../platform/files/temporary-file.ts";
import { PageArgs } from "../../platform/graphql/connection.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { fileInputBytes } from "../../platform/graphql/file-input.ts";
import { Reading } from "../../platform/graphql/reading-types.ts";
import { builtModule } from "../../platform/paths.ts";
import type { TaskModule } from "../../platform/threads/task.ts";
import { toRowId } from "../../platform/validation.ts";
import { loadOwner } from "../access/store.ts";
import { Member } from "../access/types.ts";
import { readStoredRows } from "./catalog-chunks.ts";
import { chosenRows, deleteCatalog, keepAsCatalog, requireCatalog } from "./catalog-store.ts";
import {
  Catalog,
  CatalogRow,
  CatalogRowConnection,
  CreateInstanceInput,
  ElementFileArgs,
} from "./catalog-types.ts";
import { addList } from "./lists.ts";
import type { InstanceRecord } from "./store.ts";
import { Instance } from "./types.ts";

const TASKS: TaskModule<typeof import("./tasks.ts")> = { url: builtModule("features/instances/tasks") };
const CATALOG_ID = { description: "The id of an upload or a catalogue." };

@Resolver()
export class CatalogResolver {
  @Query(() => Catalog, {
    nullable: true,
    description: "An upload or a catalogue. Null if there is none with this id.",
  })
  catalog(@Arg("id", () => ID, CATALOG_ID) id: string, @Ctx() { db }: Context): Promise<Row | null> {
    return db.catalog.findUnique({ where: { id: toRowId(id) } });
  }

  @Query(() => [Catalog], { description: "The catalogues that were added, by name." })
  catalogs(@Ctx() { db }: Context): Promise<Row[]> {
    return db.catalog.findMany({ where: { name: { not: null } }, orderBy: { name: "asc" } });
  }

  @Mutation(() => Catalog, {
    description: "Reads a file of orbital elements, for `createInstance` or `createCatalog`.",
  })
  uploadElements(
    @Args(() => ElementFileArgs) { file, ...settings }: ElementFileArgs,
    @Ctx() { actor, importThreads, databaseUrl }: Context,
  ): Promise<Row> {
    const ownerId = ownerIdOf(actor);
    return withTemporaryFile([fileInputBytes(file)], (path) =>
      importThreads.run(TASKS, "readUpload", { databaseUrl, path, ...settings, ownerId }),
    );
  }

  @Mutation(() => Reading, {
    description: "Tells what `uploadElements` would make of a file, and stores nothing.",
  })
  previewElements(
    @Args(() => ElementFileArgs) { file, ...settings }: ElementFileArgs,
    @Ctx() { importThreads }: Context,
  ): Promise<Reading> {
    return withTemporaryFile([fileInputBytes(file)], (path) =>
      importThreads.run(TASKS, "previewUpload", { path, ...settings }),
    );
  }

  @Mutation(() => Instance, { description: "Adds a list of asteroids as an instance." })
  async createInstance(
    @Arg("input", () => CreateInstanceInput, { description: "The list." }) input: CreateInstanceInput,
    @Ctx() { db, actor }: Context,
  ): Promise<InstanceRecord> {
    if ((input.asteroids == null) === (input.upload == null) || (input.asteroids && input.rows)) {
      throw new ArpError(
        "BAD_USER_INPUT",
        "Give either `asteroids` or `upload`. `rows` goes only with `upload`.",
        "asteroids",
      );
    }
    const asteroids =
      input.asteroids ??
      (await chosenRows(
        db,
        await requireCatalog(db, input.upload ?? "", "upload"),
        input.rows,
        input.fileRows,
      ));
    return addList(db, actor, { ...input, asteroids });
  }

  @Mutation(() => Catalog, {
    description: "Keeps a whole upload under a name, so that `NAME:30_42` draws from it.",
  })
  createCatalog(
    @Arg("upload", () => ID, { description: "The upload's id." }) upload: string,
    @Arg("name", () => String, { description: "Up to 40 letters, digits, dots, dashes or underscores." })
    name: string,
    @Ctx() { db, actor }: Context,
  ): Promise<Row> {
    return keepAsCatalog(db, actor, upload, name);
  }

  @Mutation(() => ID, {
    description:
      "Deletes an upload or a catalogue, and returns its id. Stored instances keep their asteroids.",
  })
  async deleteCatalog(
    @Arg("id", () => ID, CATALOG_ID) id: string,
    @Ctx() { db, actor }: Context,
  ): Promise<string> {
    await deleteCatalog(db, actor, await requireCatalog(db, id));
    return id;
  }
}

@Resolver(() => Catalog)
export class CatalogFields {
  @FieldResolver(() => CatalogRowConnection, {
    complexity: 100,
    description: "Its asteroids, in the order of the file.",
  })
  rows(
    @Root() { id, size }: Row,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() { db }: Context,
  ): Promise<Page<CatalogRow>> {
    const load = async (skip: number, take: number): Promise<CatalogRow[]> => {
      const rows = Array.from({ length: Math.max(0, Math.min(take, size - skip)) }, (_, step) => skip + step);
      return (await readStoredRows(db, id, rows)).map((stored, step) => ({
        row: skip + step + 1,
        ...stored,
      }));
    };
    return offsetPage(args, load, async () => size);
  }

  @FieldResolver(() => Member, { nullable: true, description: "Who added it." })
  owner(@Root() catalog: Row, @Ctx() { db }: Context): Promise<Member | null> {
    return loadOwner(db, catalog);
  }

  @FieldResolver(() => Boolean, { description: "Whether this request may delete it." })
  canManage(@Root() { ownerId }: Row, @Ctx() { actor }: Context): boolean {
    return mayManage(actor, ownerId);
  }
}
