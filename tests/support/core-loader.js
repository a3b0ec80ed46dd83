// Lets Node itself load shared/. Vitest reaches each import through a getter, which halves the speed of numerical code.
import { readFile } from "node:fs/promises";
import { register } from "node:module";
import { URL } from "node:url";
import { isMainThread } from "node:worker_threads";
import { transform } from "esbuild";

if (isMainThread) register(import.meta.url);

const tsconfigRaw = await readFile(new URL("../../tsconfig.json", import.meta.url), "utf8");

export async function load(url, context, nextLoad) {
  if (!url.endsWith(".ts")) return nextLoad(url, context);
  const { code } = await transform(await readFile(new URL(url), "utf8"), {
    loader: "ts",
    tsconfigRaw,
    sourcefile: url,
    sourcemap: "inline",
  });
  return { format: "module", source: code, shortCircuit: true };
}
