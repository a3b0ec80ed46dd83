import { readdirSync, readFileSync } from "node:fs";

export const pages = [
  ...["README.md", "CONTRIBUTING.md", "ARCHITECTURE.md", "CHANGELOG.md"],
  ...["algorithms", "dates", "planner"].map((folder) => `shared/${folder}/README.md`),
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
export const read = (path) => readFileSync(path, "utf8");
