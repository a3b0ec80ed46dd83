import { DEMO_CATALOG, DEMO_CATALOG_NAME } from "../../../shared/problem/demo-catalog.ts";
import { drawInstance, parseDraw } from "../../../shared/problem/generator.ts";
import type { Instance } from "../../../shared/problem/instance.ts";
import { loadBenchmarkCatalog } from "./benchmark-catalog.ts";

export const BUILT_IN_NAMES_HINT = "a benchmark instance such as 30_42, a synthetic one such as demo:30_42";

/** A draw from the GTOC 11 or the synthetic catalogue; null for any other name. It needs no database. */
export async function builtInInstance(name: string): Promise<Instance | null> {
  const draw = parseDraw(name);
  if (draw?.catalog === null) return drawInstance(draw, await loadBenchmarkCatalog());
  return draw?.catalog === DEMO_CATALOG_NAME ? drawInstance(draw, DEMO_CATALOG) : null;
}
