import { DEMO_CATALOG } from "../../shared/problem/demo-catalog.ts";
import { drawInstance, parseDraw } from "../../shared/problem/generator.ts";
import { BENCHMARK_MISSION } from "../../shared/problem/instance.ts";
import reference from "../fixtures/reference-values.json" with { type: "json" };

export { reference };

/** The twelve made-up asteroids on which the benchmark authors' program gave the reference values. */
export const referenceInstance = {
  name: "reference",
  asteroids: reference.asteroids.map(({ id, ...elements }) => ({ name: String(id), ...elements })),
  mission: BENCHMARK_MISSION,
};

export const demoInstance = (size, seed = 42) =>
  drawInstance(parseDraw(`demo:${size}_${seed}`), DEMO_CATALOG);
