import { ArpError } from "../../../shared/errors.ts";
import type { Catalog } from "../../../shared/problem/generator.ts";
import type { Asteroid } from "../../../shared/problem/instance.ts";
import { dataSource, readPinned, type PinnedFile } from "../../platform/downloads/data-source.ts";
import { xzToText } from "../../platform/downloads/xz.ts";

/** The candidate asteroids of the 11th Global Trajectory Optimisation Competition. */
export const BENCHMARK_CATALOG_FILE: PinnedFile = {
  path: "Candidate_Asteroids.txt.xz",
  bytes: 3_191_196,
  sha256: "615b939809f81324788281d93811cbd73ccd80356819c5d54e25787ed8b2d25c",
};

let loading: Promise<Catalog> | undefined;

/** Never downloads. Read once in a process; a failure is tried again next time. */
export function loadBenchmarkCatalog(): Promise<Catalog> {
  loading ??= read().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function read(): Promise<Catalog> {
  const content = await readPinned(BENCHMARK_CATALOG_FILE);
  if (!content) {
    const { kind, location } = dataSource();
    const remedy =
      kind === "folder"
        ? `Put ${BENCHMARK_CATALOG_FILE.path} in ${location}, the folder that ARPLAB_DATA_SOURCE names`
        : "Download it once (3 MB) with `arplab catalog fetch` or from the dashboard";
    throw new ArpError(
      "CATALOG_MISSING",
      `Benchmark instances need the GTOC 11 catalogue. ${remedy}, or use a synthetic instance such as demo:30_42.`,
    );
  }
  // The checksum vouches for the layout, so rows are split only when they are drawn.
  const lines = (await xzToText(content)).trimEnd().split("\n");
  return { size: lines.length, asteroid: (row) => parseRow(lines[row]) };
}

function parseRow(line: string): Asteroid {
  const [id, epochMjd, aAu, e, iDeg, nodeDeg, periDeg, meanAnomalyDeg] = line.split("\t").map(Number);
  return { name: String(id), epochMjd, aAu, e, iDeg, nodeDeg, periDeg, meanAnomalyDeg };
}
