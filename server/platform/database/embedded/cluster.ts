import { spawn, type ChildProcess, type StdioOptions } from "node:child_process";
import { randomBytes, randomInt } from "node:crypto";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { ArpError, messageOf } from "../../../../shared/errors.ts";
import { postgresBinary, UNPRIVILEGED } from "./binaries.ts";

/** Part of the stored-data format: Postgres opens only the files of its own major version. */
const POSTGRES_MAJOR = "18";
const USER = "arplab";
/** Below the range from which the system picks ports for outgoing connections. */
const PORTS = { first: 15_000, last: 32_000 };

/** The files of an embedded Postgres in a data folder, and its programs. */
export class Cluster {
  readonly dataDir: string;
  readonly logFile: string;
  private readonly folder: string;

  constructor(dataDir: string) {
    this.dataDir = dataDir;
    this.folder = join(dataDir, "postgres");
    this.logFile = join(dataDir, "postgres.log");
  }

  /** Creates the cluster if there is none. It appears whole or not at all. */
  async prepare(): Promise<void> {
    try {
      if (!fs.existsSync(this.folder)) await this.create();
      const major = fs.readFileSync(join(this.folder, "PG_VERSION"), "utf8").trim();
      if (major !== POSTGRES_MAJOR) {
        throw new Error(
          `it holds Postgres ${major} files and this arplab runs ${POSTGRES_MAJOR}; move the data with backup and restore`,
        );
      }
    } catch (error) {
      if (error instanceof ArpError) throw error;
      const remedy = "Choose another with --data-dir.";
      throw new ArpError(
        "STARTUP_FAILED",
        `Cannot use the data folder ${this.dataDir}: ${messageOf(error)}. ${remedy}`,
      );
    }
  }

  /** Where the server says that it listens. The file outlives a crash, so only connecting tells if it does. */
  address(): string | null {
    try {
      const port = Number(fs.readFileSync(join(this.folder, "postmaster.pid"), "utf8").split("\n")[3]);
      return port > 0 ? this.url(port) : null;
    } catch {
      return null;
    }
  }

  url(port: number): string {
    return `postgresql://${USER}:${fs.readFileSync(join(this.folder, "password"), "utf8")}@127.0.0.1:${port}/postgres`;
  }

  /** In a process group of its own, so that Ctrl-C reaches arplab alone, which then stops it last. */
  start(port = randomInt(PORTS.first, PORTS.last)): ChildProcess {
    const settings = [
      `port=${port}`,
      "listen_addresses=127.0.0.1",
      "unix_socket_directories=",
      "max_connections=200",
      "log_checkpoints=off",
      "jit=off",
    ];
    const log = fs.openSync(this.logFile, "a", 0o600);
    const child = launch(
      "postgres",
      this.folder,
      settings.flatMap((setting) => ["-c", setting]),
      ["ignore", log, log],
    );
    fs.closeSync(log);
    child.unref();
    return child;
  }

  async stop(): Promise<void> {
    await finished(launch("pg_ctl", this.folder, ["stop", "--mode=fast"], "pipe"));
  }

  private async create(): Promise<void> {
    fs.mkdirSync(this.dataDir, { recursive: true, mode: 0o700 });
    const staging = fs.mkdtempSync(join(this.dataDir, "postgres-new-"));
    try {
      if (UNPRIVILEGED) fs.chownSync(staging, UNPRIVILEGED.uid, UNPRIVILEGED.gid);
      const flags = [`--username=${USER}`, "--auth=reject", "--encoding=UTF8", "--locale=C"];
      await finished(launch("initdb", staging, flags, "pipe"));
      // Single-user mode takes the password on standard input, so it is in no argument list or temporary file.
      const password = randomBytes(24).toString("hex");
      const single = launch("postgres", staging, ["postgres"], "pipe", ["--single"]);
      single.stdin?.end(`ALTER ROLE ${USER} PASSWORD '${password}'\n`);
      await finished(single);
      fs.writeFileSync(join(staging, "pg_hba.conf"), `host all ${USER} 127.0.0.1/32 scram-sha-256\n`);
      fs.writeFileSync(join(staging, "password"), password, { mode: 0o600, flush: true });
      if (UNPRIVILEGED) fs.chownSync(join(staging, "password"), UNPRIVILEGED.uid, UNPRIVILEGED.gid);
      fs.renameSync(staging, this.folder);
    } catch (error) {
      fs.rmSync(staging, { recursive: true, force: true });
      // Another process may have created it meanwhile.
      if (!fs.existsSync(this.folder)) throw error;
    }
  }
}

function launch(
  program: Parameters<typeof postgresBinary>[0],
  folder: string,
  args: string[],
  stdio: StdioOptions,
  mode: string[] = [],
): ChildProcess {
  // `nobody` cannot walk down to a folder under root's home. But a child enters its working folder before it gives
  // up its privileges, and Linux lets it name that folder without walking.
  const path = UNPRIVILEGED && process.platform === "linux" ? "/proc/self/cwd" : folder;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("PG")));
  return spawn(postgresBinary(program), [...mode, "-D", path, ...args], {
    ...UNPRIVILEGED,
    cwd: folder,
    env: { ...env, LC_ALL: "C" },
    stdio,
    detached: true,
    windowsHide: true,
  });
}

async function finished(child: ChildProcess): Promise<void> {
  let complaint = "";
  child.stdout?.resume();
  child.stderr?.on("data", (text: Buffer) => (complaint += String(text)));
  const [code] = (await once(child, "close")) as [number | null];
  if (code !== 0) throw new Error(complaint.trim().replace(/\s+/g, " "));
}
