// ruru keeps the files of its GraphiQL page in two modules: the code, and its source maps. This plugin of bundle.js
// leaves in them only what our page can load.
import { createRequire } from "node:module";
import { brotliDecompressSync } from "node:zlib";

/** The chunk of Mermaid, which draws plans for a debugging tool that our page turns off. */
const MERMAID_CHUNK = 7367;

/** @typedef {Record<string, { etag: string, buffer: Buffer }>} Files */

/**
 * Files with names, and the numbered chunks that webpack's `.e(NUMBER)` leads to from them.
 * @type {(files: Files) => string[]}
 */
function loadedFiles(files) {
  const chunkOf = (/** @type {string} */ name) => Number(/^(\d+)\./.exec(name)?.[1]);
  const names = Object.keys(files);
  const loaded = new Set(names.filter((name) => Number.isNaN(chunkOf(name))));
  for (const name of loaded) {
    const code = String(brotliDecompressSync(files[name].buffer));
    const chunks = [...code.matchAll(/\.e\((\d[\de]*)\)/g)].map(([, number]) => Number(number));
    for (const other of names)
      if (chunkOf(other) !== MERMAID_CHUNK && chunks.includes(chunkOf(other))) loaded.add(other);
  }
  return [...loaded];
}

/** @type {import("esbuild").Plugin} */
export const trimGraphiqlAssets = {
  name: "trim-graphiql-assets",
  setup(build) {
    build.onLoad({ filter: /[\\/]ruru[\\/]dist[\\/]bundle(Code|Meta)\.js$/ }, ({ path }) => {
      /** @type {Files} */
      const files = path.endsWith("Code.js") ? createRequire(import.meta.url)(path).bundleData : {};
      const entries = loadedFiles(files).map((name) => {
        const { etag, buffer } = files[name];
        return `"${name}": { etag: ${JSON.stringify(etag)}, buffer: Buffer.from("${buffer.toString("base64")}", "base64") }`;
      });
      return { contents: `export const bundleData = {${entries.join(",\n")}};` };
    });
  },
};
