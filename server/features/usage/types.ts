import { Float, Int, ObjectType } from "type-graphql";
import { connectionType } from "../../platform/graphql/connection.ts";
import { Optional, Required } from "../../platform/graphql/decorators.ts";
import { Member } from "../access/types.ts";
import { Experiment } from "../experiments/types.ts";
import { Catalog } from "../instances/catalog-types.ts";

@ObjectType({
  description: "An experiment or a design that workers have yet to finish. A design counts as one run.",
})
export class Work {
  @Required(() => Int, "Its runs that have a thread.")
  running!: number;

  @Required(() => Int, "Those that have begun, and have given way to others for now.")
  paused!: number;

  @Required(() => Int, "Those that wait for a worker.")
  queued!: number;
}

export const WorkConnection = connectionType("Work", () => Work);

@ObjectType({ description: "What fills the database. Sizes are those of the data as stored, compressed." })
export class Storage {
  @Required(
    () => Float,
    "The database on disk, with Postgres's own tables and the space that waits to be used again.",
  )
  databaseBytes!: number;
}

@ObjectType({ description: "What one member stores." })
export class MemberStorage {
  @Optional(() => Member, "Null for what has no owner, such as draws and the work of those who have left.")
  member!: Member | null;

  @Required(() => Float, "Their experiments, catalogues and instances together.")
  bytes!: number;

  @Required(() => Float, "Their experiments, designs and reports, with all runs, traces and logs.")
  experimentBytes!: number;

  @Required(() => Float, "Their uploads and catalogues.")
  catalogBytes!: number;

  @Required(() => Float, "Their lists of asteroids.")
  instanceBytes!: number;

  @Required(
    () => Float,
    "What their unfinished runs' traces will add, before compression. It counts against their limit.",
  )
  pendingBytes!: number;
}

@ObjectType({ description: "What one experiment stores." })
export class ExperimentStorage {
  @Required(() => Experiment, "Which.")
  experiment!: unknown;

  @Required(() => Float, "Its runs, traces and logs.")
  bytes!: number;
}

@ObjectType({ description: "What one upload or catalogue stores." })
export class CatalogStorage {
  @Required(() => Catalog, "Which.")
  catalog!: unknown;

  @Required(() => Float, "Its rows.")
  bytes!: number;
}

export const ExperimentStorageConnection = connectionType("ExperimentStorage", () => ExperimentStorage);
export const CatalogStorageConnection = connectionType("CatalogStorage", () => CatalogStorage);
