// An ESLint rule that keeps imports going one way. The usual plugins overlook type imports, and circles of folders.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix, relative, sep } from "node:path";
import ts from "typescript";

/** Paths are from the project's root, with forward slashes. @typedef {Map<string, Set<string>>} Graph */

const NOT_SOURCE = /(^|\/)(generated|out|\.next)\/|\.generated\.ts$/;
/** An editor keeps ESLint running, so the files are read again now and then. */
const GRAPH_LIFETIME_MS = 10_000;

/** @type {(file: string, text: string) => { target: string, start: number }[]} */
function importsOf(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName, pos }) => ({ target: posix.join(posix.dirname(file), fileName), start: pos }));
}

/**
 * The two entries, files or folders, of the deepest folder that holds both paths.
 * @type {(file: string, target: string) => [from: string, to: string]}
 */
function siblings(file, target) {
  const [own, other] = [file.split("/"), target.split("/")];
  const depth = own.findIndex((part, index) => part !== other[index]) + 1;
  return [own.slice(0, depth).join("/"), other.slice(0, depth).join("/")];
}

/**
 * Which entry of a folder imports which other. A circle among these is one of files, of folders, or of both.
 * @type {(root: string, folders: string[]) => Graph}
 */
function readGraph(root, folders) {
  /** @type {Graph} */
  const graph = new Map();
  const files = folders
    .filter((folder) => existsSync(join(root, folder)))
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((path) =>
        posix.join(folder, ...path.split(sep)),
      ),
    )
    .filter((file) => /\.(tsx?|js)$/.test(file) && !NOT_SOURCE.test(file));
  for (const file of files) {
    for (const { target } of importsOf(file, readFileSync(join(root, file), "utf8"))) {
      const [from, to] = siblings(file, target);
      graph.set(from, (graph.get(from) ?? new Set()).add(to));
    }
  }
  return graph;
}

/** @type {(graph: Graph, from: string, to: string, seen?: Set<string>) => string[] | null} */
function findPath(graph, from, to, seen = new Set()) {
  if (from === to) return [to];
  seen.add(from);
  for (const next of graph.get(from) ?? []) {
    const rest = seen.has(next) ? null : findPath(graph, next, to, seen);
    if (rest) return [from, ...rest];
  }
  return null;
}

/**
 * `layers` lists, for some folders, their entries from the lowest to the highest. Elsewhere any order will do, as
 * long as there is one.
 * @type {(root: string, layers: Record<string, string[]>) => import("eslint").Rule.RuleModule}
 */
export function layersRule(root, layers) {
  let cached = { graph: /** @type {Graph} */ (new Map()), readAt: -Infinity };

  /** @type {(from: string, to: string) => string | null} */
  function faultOf(from, to) {
    const order = layers[posix.dirname(from)];
    if (order) {
      const [own, other] = [from, to].map((entry) => order.indexOf(posix.basename(entry)));
      if (own < 0 || other < 0)
        return `Give ${own < 0 ? from : to} its place in the layers of eslint.config.js.`;
      return own < other ? `${from} may not import ${to}, which is in a higher layer.` : null;
    }
    if (performance.now() - cached.readAt > GRAPH_LIFETIME_MS)
      cached = { graph: readGraph(root, ["shared", "server", "web"]), readAt: performance.now() };
    const back = findPath(cached.graph, to, from);
    return back && `This import closes a circle: ${[from, ...back].join(" → ")}.`;
  }

  return {
    meta: { type: "problem" },
    create: (context) => ({
      Program() {
        const file = relative(root, context.filename).replaceAll(sep, "/");
        for (const { target, start } of importsOf(file, context.sourceCode.text)) {
          const message = faultOf(...siblings(file, target));
          if (message) context.report({ loc: context.sourceCode.getLocFromIndex(start), message });
        }
      },
    }),
  };
}
