// The licences and notices of the libraries that the build copies into what it ships.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const MIT_OPENING = "Permission is hereby granted";

/** Packages that declare the MIT licence and ship no text of it. Any other without a text fails the build. */
const MIT_WITHOUT_TEXT =
  /^(@apollo\/(server|usage-reporting-protobuf)|@graphql-tools\/.*|@whatwg-node\/.*|cross-inspect|dfa|xz-decompress)$/;

/** What the dashboard's files hold. Next.js has its own copies of React, and of the small libraries in its router. */
const DASHBOARD = [
  ...[
    "echarts",
    "zrender",
    "tslib",
    "graphql",
    "graphql-ws",
    "gql.tada",
    "@0no-co/graphql.web",
    "next",
    "@swc/helpers",
  ],
  ...["react", "react-dom", "scheduler", "react-server-dom-turbopack", "process"].map(
    (name) => `next/dist/compiled/${name}`,
  ),
];

/** @type {(path: string) => string} */
const read = (path) => readFileSync(path, "utf8").trim();

/** @type {(folder: string, pattern: RegExp) => string[]} */
function filesLike(folder, pattern) {
  return readdirSync(folder)
    .filter((file) => pattern.test(file))
    .map((file) => join(folder, file))
    .flatMap((path) => (statSync(path).isFile() ? path : filesLike(path, /./)));
}

/** @type {(folder: string) => string} */
function noticeOf(folder) {
  const {
    name,
    version,
    license,
    author = "its contributors",
  } = JSON.parse(read(join(folder, "package.json")));
  const heading = [name, version, license && `(${license})`].filter(Boolean).join(" ");
  const texts = filesLike(folder, /^(licen[cs]e|notice|copying)/i).map(read);
  // Its page is a bundle of GraphiQL and other libraries, whose notices webpack has set aside.
  if (name === "ruru") texts.push(...new Set(filesLike(join(folder, "static"), /\.LICENSE\.txt$/).map(read)));
  if (texts.length > 0) return [heading, ...texts].join("\n\n");
  const [readme] = filesLike(folder, /^readme/i)
    .map(read)
    .filter((text) => text.includes(MIT_OPENING));
  if (readme)
    return `${heading}\n\n${readme.slice(readme.lastIndexOf("Copyright", readme.indexOf(MIT_OPENING)))}`;
  if (license !== "MIT" || !MIT_WITHOUT_TEXT.test(name))
    throw new Error(
      `${name} is shipped, but ${folder} holds no licence text. See server/tooling/licences.js.`,
    );
  const standard = read("node_modules/react/LICENSE");
  return `${heading}\n\nBy ${author.name ?? author}. Its package has no licence file, so this is the standard text.\n\n${standard.slice(standard.indexOf(MIT_OPENING))}`;
}

/** @type {(folders: Iterable<string>) => string} */
export function noticesOf(folders) {
  return `${[...new Set(folders)]
    .sort()
    .map(noticeOf)
    .join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}

/** Any library that the dashboard's source imports is added, so that a new one cannot be forgotten. */
export function dashboardNotices() {
  const sources = ["web/app", "web/api", "web/features", "web/ui", "shared"].flatMap((folder) =>
    filesLike(folder, /./).filter((path) => /\.tsx?$/.test(path)),
  );
  const imported = sources.flatMap((path) =>
    [...read(path).matchAll(/ from "((?:@[\w-]+\/)?\w[\w.-]*)[/"]/g)].map(([, name]) => name),
  );
  const folders = [...DASHBOARD, ...imported].map((name) => join("node_modules", name));
  return noticesOf(folders.filter((folder, at) => at < DASHBOARD.length || existsSync(folder)));
}
