// Carries out the Dockerfile without Docker. Each stage is a scratch folder, the base image is this machine with the
// Node of its tag, and paths that start with /app, /home or /usr/local are moved into the stage's folder.
import { chmodSync, chownSync, cpSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { PACKAGE_ROOT } from "../../server/platform/paths.ts";
import { cleanEnv, install, isRoot, newFolder, ORDINARY_USER, run } from "./installed.ts";

const linesOf = (name) =>
  readFileSync(join(PACKAGE_ROOT, name), "utf8")
    .split("\n")
    .filter((line) => /^[^#\s]/.test(line));

/** An environment whose `node` is of that major version, from the npm package of that name. */
export async function withNode(major) {
  const project = await install(`node@${major}`);
  chmodSync(project, 0o755);
  return { ...cleanEnv, PATH: `${join(project, "node_modules/.bin")}:${cleanEnv.PATH}` };
}

function newStage(env) {
  const root = newFolder();
  chmodSync(root, 0o755);
  const inside = (text) => text.replace(/(?<=^|[\s=])\/(?=app|home|usr\/local)/g, `${root}/`);
  const [bin, home] = [inside("/usr/local/bin"), inside("/home/node")];
  for (const folder of [bin, home]) mkdirSync(folder, { recursive: true });
  if (isRoot) chownSync(home, ORDINARY_USER.uid, ORDINARY_USER.gid);
  return { inside, options: { cwd: root, env: { ...env, PATH: `${bin}:${env.PATH}` } } };
}

/** As COPY does: a folder's contents, or a file into a folder. */
function copy(source, target, filter) {
  const place = statSync(source).isDirectory() ? target : join(target, basename(source));
  cpSync(source, place, { recursive: true, verbatimSymlinks: true, filter });
}

/** Gives the last stage: its `command`, the `options` to spawn that with, and `inside` for its paths. */
export async function replayDockerfile() {
  const ignored = linesOf(".dockerignore").map((path) => path.replace(/^\//, ""));
  const inContext = (path) => !ignored.includes(relative(PACKAGE_ROOT, path));
  const [images, stages, command] = [{}, {}, {}];
  let stage;
  const instructions = {
    async FROM([image, , name]) {
      images[image] ??= await withNode(/^node:(\d+)-/.exec(image)[1]);
      stage = stages[name] = newStage(images[image]);
    },
    WORKDIR: ([path]) => mkdirSync((stage.options.cwd = stage.inside(path)), { recursive: true }),
    ENV(pairs) {
      for (const [name, value] of pairs.map((pair) => pair.split("=")))
        stage.options.env[name] = stage.inside(value);
    },
    COPY(words) {
      const target = resolve(stage.options.cwd, stage.inside(words.pop()));
      const from = words[0].startsWith("--from=") && stages[words.shift().slice("--from=".length)];
      for (const path of words)
        if (from) copy(from.inside(path), target);
        else copy(join(PACKAGE_ROOT, path), target, inContext);
    },
    RUN: (words) => run(["sh", "-c", stage.inside(words.join(" "))], stage.options),
    USER([name]) {
      Object.assign(stage.options, isRoot && ORDINARY_USER);
      stage.options.env.HOME = stage.inside(`/home/${name}`);
    },
    EXPOSE() {},
    ENTRYPOINT: (words) => (command.program = JSON.parse(words.join(" "))),
    CMD: (words) => (command.args = JSON.parse(words.join(" "))),
  };
  for (const [instruction, ...words] of linesOf("Dockerfile").map((line) => line.split(" "))) {
    if (!(instruction in instructions)) throw new Error(`The replay does not know ${instruction}.`);
    await instructions[instruction](words);
  }
  return { ...stage, command: [...command.program, ...command.args] };
}
