import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchDir, spawnCli } from "./cli.ts";

const PYTHON = "/usr/bin/python3";
export const NO_PYTHON = !existsSync(PYTHON) || !existsSync("/proc/self/syscall");

/** `ask` evaluates a random tour. `child` starts a process that would live for an hour. Both note their pids. */
const PRELUDE = `import os, random, subprocess, sys, time
size, budget, seed = (int(os.environ["ARPLAB_" + name]) for name in ("SIZE", "BUDGET", "SEED"))
random.seed(seed)
def note(pid): open(f"pid-{pid}", "w").close()
def child(**options): note(subprocess.Popen(["sleep", "3600"], **options).pid)
def ask(tour=None):
    print(*(tour or random.sample(range(size), size)), flush=True)
    return float(sys.stdin.readline())
note(os.getpid())
`;

function isAlive(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

/** A Python program in a folder of its own. `run` starts `arplab run` on it. */
export function ownProgram(code) {
  const cwd = scratchDir();
  const pids = () => readdirSync(cwd).flatMap((name) => /^pid-(\d+)$/.exec(name)?.[1] ?? []);
  const write = (name, text = "") => writeFileSync(join(cwd, name), text);
  const edit = (text) => write("program.py", PRELUDE + text);
  edit(code);
  return {
    cwd,
    pids,
    write,
    edit,
    alive: () => pids().filter(isAlive),
    run: (flags, env) =>
      spawnCli(["run", ...flags.split(" "), "--", PYTHON, "program.py"], {
        cwd,
        env: { PYTHONUNBUFFERED: "", ARPLAB_URL: "", ARPLAB_TOKEN: "", ...env },
      }),
  };
}

export const experimentOf = ({ stderr }) => /^Experiment (\d+)/m.exec(stderr)?.[1];
