import { chooseOrbits, orbitsAskedFor } from "../../../shared/design/choose-orbits.ts";
import { checkFilters } from "../../../shared/design/filters.ts";
import { checkAlternatives, checkRequest } from "../../../shared/design/design-problem.ts";
import { designMission } from "../../../shared/design/settings.ts";
import { ArpError, quote, underField, withField } from "../../../shared/errors.ts";
import { checkInteger, MAX_INSTANCE_SIZE } from "../../../shared/limits.ts";
import { checkSearchSettings, DEFAULT_PLAN_SECONDS } from "../../../shared/search/settings.ts";
import { MAX_NAME_LENGTH } from "../../../shared/problem/asteroid.ts";
import { DEMO_CATALOG, DEMO_CATALOG_NAME } from "../../../shared/problem/demo-catalog.ts";
import { BENCHMARK_CATALOG_NAME, BUILT_IN_BENCHMARK } from "../../../shared/problem/generator.ts";
import { ownerIdOf } from "../../platform/actor.ts";
import { asJson } from "../../platform/database/client.ts";
import type { Catalog } from "../../platform/database/generated/client.ts";
import { localPath } from "../../platform/downloads/data-source.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { builtModule } from "../../platform/paths.ts";
import type { TaskModule } from "../../platform/threads/task.ts";
import { cleanName } from "../../platform/validation.ts";
import { BENCHMARK_CATALOG_FILE, loadBenchmarkCatalog } from "../instances/benchmark-catalog.ts";
import { refuseNamesake, storedCatalog } from "../instances/catalog-names.ts";
import { requireCatalog } from "../instances/catalog-store.ts";
import { isRealFormat } from "../instances/read-candidates.ts";
import { callWorkers } from "../queue/jobs.ts";
import type { Creating } from "../queue/requests.ts";
import type { StoredRequest } from "./store.ts";
import type { DesignMissionInput } from "./types.ts";

const UPLOAD_TASKS: TaskModule<typeof import("../instances/tasks.ts")> = {
  url: builtModule("features/instances/tasks"),
};
/** It leaves room for what the names of the design's instances add. */
const MAX_DESIGN_NAME_LENGTH = MAX_NAME_LENGTH / 2;

/** Checks all that can be checked without reading the catalogue, and queues the search. */
export async function startDesign(
  context: Context,
  input: DesignMissionInput,
  creating: Creating,
): Promise<number> {
  const name = input.name == null ? null : cleanName("name", input.name);
  if (name && name.length > MAX_DESIGN_NAME_LENGTH)
    throw new ArpError(
      "BAD_USER_INPUT",
      `Give a name of up to ${MAX_DESIGN_NAME_LENGTH} characters.`,
      "name",
    );
  const request: StoredRequest = {
    mission: withField("mission", () => designMission(input.mission ?? {})),
    orbits: orbitsAskedFor(input.mission ?? {}),
    visit: input.visit,
    alternatives: input.alternatives,
    targets: input.targets?.map((target) => cleanName("targets", target)),
    maxH: input.maxH,
    maxUncertainty: input.maxUncertainty,
    fileRows: input.fileRows ?? false,
    fileName: input.fileName == null ? null : cleanName("fileName", input.fileName),
    include: [...(input.includeRows ?? []), ...(input.includeNames ?? [])],
    rows: input.rows ? [...new Set(input.rows)] : null,
    settings: {
      seconds: input.seconds ?? DEFAULT_PLAN_SECONDS,
      seed: input.seed ?? 1,
      work: input.work ?? undefined,
    },
  };
  checkSearchSettings(request.settings);
  checkInteger("include", request.include?.length ?? 0, 0, MAX_INSTANCE_SIZE);
  checkInteger("targets", request.targets?.length ?? 0, 0, MAX_INSTANCE_SIZE);
  checkFilters(request);
  checkAlternatives(request);
  const catalog = await findCatalog(context, input);
  const size = catalog?.size ?? DEMO_CATALOG.size;
  const lastRow = size + (request.fileRows ? (catalog?.skippedCount ?? 0) : 0);
  for (const row of request.rows ?? []) checkInteger("rows", row, 1, lastRow);
  for (const row of input.includeRows ?? []) checkInteger("includeRows", row, 1, lastRow);
  // Names and filters leave the number of visits open until the catalogue is read.
  const isOpen =
    request.visit == null &&
    (Boolean(request.targets?.length) || (request.maxH ?? request.maxUncertainty) != null);
  const visit = isOpen
    ? 1
    : checkRequest(request, request.rows?.length ?? size, new Set(input.includeRows).size);
  const isReal = catalog !== null && isRealFormat(catalog.format);
  const { mission } = chooseOrbits({ ...request, isReal }, visit);

  const { db, actor } = context;
  const catalogName = input.catalog ?? catalog?.name ?? catalog?.builtIn;
  const id = await creating((tx) =>
    tx.design.create({
      data: {
        name,
        catalogName,
        catalogId: catalog?.id,
        request: asJson({ ...request, isReal, mission }),
        ownerId: ownerIdOf(actor),
      },
    }),
  );
  await callWorkers(db);
  return id;
}

/** Null for the synthetic belt, which every worker can make. */
async function findCatalog(
  context: Context,
  { catalog: name, upload }: DesignMissionInput,
): Promise<Catalog | null> {
  if (upload != null && name == null) return requireCatalog(context.db, upload, "upload");
  if (name == null || upload != null)
    throw new ArpError("BAD_USER_INPUT", "Give either `catalog` or `upload`.", "catalog");
  if (name === DEMO_CATALOG_NAME) return null;
  if (name === BENCHMARK_CATALOG_NAME) await refuseNamesake(context.db);
  if (name === BENCHMARK_CATALOG_NAME || name === BUILT_IN_BENCHMARK) return storeBenchmarkCatalog(context);
  const stored = await storedCatalog(context.db, name);
  if (stored) return stored;
  const message = `There is no catalogue ${quote(name)}. Give demo, gtoc11 or the name of one that was added.`;
  throw new ArpError("NOT_FOUND", message, "catalog");
}

/** A worker has nothing but the database, so the file goes in there, once. */
async function storeBenchmarkCatalog({ db, databaseUrl, importThreads }: Context): Promise<Catalog> {
  const builtIn = BENCHMARK_CATALOG_NAME;
  const earlier = await db.catalog.findUnique({ where: { builtIn } });
  if (earlier) return earlier;
  await loadBenchmarkCatalog().catch((error: unknown) => Promise.reject(underField("catalog", error)));
  const path = localPath(BENCHMARK_CATALOG_FILE);
  return importThreads.run(UPLOAD_TASKS, "readUpload", {
    databaseUrl,
    path,
    skipBadRows: false,
    ownerId: null,
    builtIn,
  });
}
