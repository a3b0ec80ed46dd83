// Compiles CEGO's AssemblyScript kernels into a TypeScript module that holds their bytes, so that the core loads
// them without reading a file. It is the `wasm` step of build.js.
import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";

const FOLDER = join(import.meta.dirname, "..", "..", "shared", "algorithms", "cego");
const OUTPUT = join(FOLDER, "kernels.generated.ts");
// The caller owns the memory and lays it out, so the module gets no runtime and no data of its own.
const OPTIONS = ["-O3", "--enable", "simd", "--runtime", "stub", "--importMemory", "--noExportMemory"];

/** @type {() => Promise<Uint8Array>} */
async function compile() {
  /** @type {Uint8Array | undefined} */
  let binary;
  const args = ["assembly/kernels.ts", "--baseDir", FOLDER, "--outFile", "kernels.wasm", ...OPTIONS];
  const { error, stderr } = await asc.main(args, {
    writeFile(_name, contents) {
      if (typeof contents !== "string") binary = contents;
    },
  });
  if (error || !binary)
    throw new Error(`The kernels did not compile:\n${stderr.toString()}`, { cause: error });
  return binary;
}

const source = `// Generated from assembly/kernels.ts by server/tooling/build-wasm.js. Do not edit.
export const KERNELS_WASM: Uint8Array = new Uint8Array([${(await compile()).join(", ")}]);
`;
// By a rename, so that a test or a watcher never imports half a file.
const partial = join(FOLDER, `kernels.${process.pid}.generated.ts`);
writeFileSync(partial, source);
renameSync(partial, OUTPUT);
