// Bundles the server with its libraries into dist/, because Node takes a second to find and load their thousand files.
// So they are all devDependencies, and an installed package needs only Postgres's binaries.
// It is the `server` step of build.js. With --watch it bundles again on every change.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { context, transform } from "esbuild";
import { trimGraphiqlAssets } from "./graphiql-assets.js";
import { noticesOf } from "./licences.js";

const OUTPUT = "dist/server";

/** What a thread or a helping process is started from, or asked to load. */
const threadModules = readdirSync("server", { recursive: true, encoding: "utf8" })
  .filter((path) => /(^|[\\/])(tasks|thread-main|guard-main)\.ts$/.test(path))
  .map((path) => ({ in: join("server", path), out: path.replace(/\.ts$/, "") }));

/**
 * type-graphql names a type after its class, and bundling renames classes that clash. Keeping names everywhere would
 * slow each closure of the numerical code.
 * @type {import("esbuild").Plugin}
 */
const keepTypeNames = {
  name: "keep-type-names",
  setup(build) {
    build.onLoad({ filter: /[\\/]server[\\/].*\.ts$/ }, async ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (!source.includes('from "type-graphql"')) return undefined;
      const tsconfigRaw = readFileSync("tsconfig.json", "utf8");
      const { code } = await transform(source, {
        loader: "ts",
        keepNames: true,
        tsconfigRaw,
        sourcefile: path,
      });
      return { contents: code };
    });
  },
};

/** @type {(inputs: string[]) => string[]} */
const packagesOf = (inputs) =>
  inputs.flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);

/**
 * Each file appears by a rename, so that a process which starts meanwhile never loads half of one.
 * @type {import("esbuild").Plugin}
 */
const writeOutput = {
  name: "write-output",
  setup(build) {
    build.onEnd(({ outputFiles, metafile, errors }) => {
      if (errors.length > 0 || !outputFiles || !metafile) return;
      const written = new Set(outputFiles.map(({ path }) => relative(OUTPUT, path)));
      for (const { path, text } of outputFiles) {
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(`${path}.part`, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
        renameSync(`${path}.part`, path);
      }
      for (const path of readdirSync(OUTPUT, { recursive: true, encoding: "utf8" }))
        if (/\.(js|ts)$/.test(path) && !written.has(path)) rmSync(join(OUTPUT, path));
      writeFileSync(join(OUTPUT, "LICENSES.txt"), noticesOf(packagesOf(Object.keys(metafile.inputs))));
    });
  },
};

const bundler = await context({
  // The first two paths are released: links made by `npm link` point at them.
  entryPoints: [
    { in: "server/app/cli/main.ts", out: "cli/main" },
    { in: "server/app/library.ts", out: "library" },
    ...threadModules,
  ],
  outdir: OUTPUT,
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // These are optional, and never used.
  external: ["pg-native", "bufferutil", "utf-8-validate", "class-validator", "typescript"],
  // For libraries in CommonJS, which `require` Node's own modules.
  banner: {
    js: 'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);',
  },
  // Under Node this part of PDFKit reads a table from a file beside it. Its other form has the table inside.
  alias: { "#binary-trie": "./node_modules/unicode-properties/binaryTrie.browser.js" },
  loader: { ".ttf": "binary" },
  write: false,
  metafile: true,
  logLevel: "warning",
  plugins: [keepTypeNames, trimGraphiqlAssets, writeOutput],
});

if (process.argv.includes("--watch")) await bundler.watch();
else await bundler.rebuild().finally(() => bundler.dispose());
