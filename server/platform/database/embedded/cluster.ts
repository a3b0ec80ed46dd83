import { randomBytes, randomInt } from "node:crypto";
import * as fs from "node:fs";
import { join, relative } from "node:path";
import { ArpError, messageOf } from "../../../../shared/errors.ts";
import { UNPRIVILEGED } from "./binaries.ts";
import { runProgram, THROUGH_PROC } from "./programs.ts";

/** Part of the stored-data format: Postgres opens only the files of its own major version. */
const POSTGRES_MAJOR = "18";
const USER = "arplab";
/** Below the range from which the system picks ports for outgoing connections. */
const PORTS = { first: 15_000, last: 32_000 };
/** pg takes from a PG* variable whatever a URL leaves out. */
const URL_PARAMETERS = "sslmode=disable&sslnegotiation=postgres&replication=false&client_encoding=utf8";
/** Recovery after a crash can take a while. */
export const START_TIMEOUT_SECONDS = 120;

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
      const remedy = "Choose another with --data-dir, or set DATABASE_URL.";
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

  private url(port: number): string {
    const password = fs.readFileSync(join(this.folder, "password"), "utf8");
    return `postgresql://${USER}:${password}@127.0.0.1:${port}/postgres?${URL_PARAMETERS}`;
  }

  /**
   * Resolves once Postgres is up, or throws why it is not. It goes through pg_ctl, which on Windows gives up an
   * administrator's rights: Postgres refuses to run with them.
   */
  async start(port = randomInt(PORTS.first, PORTS.last)): Promise<void> {
    const settings = [
      `port=${port}`,
      "listen_addresses=127.0.0.1",
      "unix_socket_directories=",
      "max_connections=200",
      "log_checkpoints=off",
      "jit=off",
    ];
    const args = ["start", "--silent", `--timeout=${START_TIMEOUT_SECONDS}`];
    args.push("-o", settings.map((setting) => `-c ${setting}`).join(" "));
    this.removeStaleLock();
    const logged = fs.statSync(this.logFile, { throwIfNoEntry: false })?.size ?? 0;
    // `nobody` cannot open the log. On Windows pg_ctl must: a child that is handed a file shares our console.
    const stdout = process.platform === "win32" ? undefined : fs.openSync(this.logFile, "a", 0o600);
    if (stdout === undefined) args.push("--log", relative(this.folder, this.logFile));
    try {
      await runProgram("pg_ctl", this.folder, args, { stdout });
    } catch (error) {
      const lines = fs.existsSync(this.logFile) ? String(fs.readFileSync(this.logFile).subarray(logged)) : "";
      const reason = lines.match(/(?<=(FATAL|PANIC): +)(?!the database system is)\S.*/g)?.at(-1);
      const hints = [messageOf(error), lines.trim().split("\n").at(-1)].filter(Boolean);
      throw new Error(reason ?? hints.join("; "), { cause: error });
    } finally {
      if (stdout !== undefined) fs.closeSync(stdout);
    }
  }

  async stop(): Promise<void> {
    await runProgram("pg_ctl", this.folder, ["stop", "--mode=fast"]);
  }

  /**
   * Postgres takes any process with its predecessor's id for that one. But a container with no init never reaps one
   * that crashed, and after a restart another program may have the id.
   */
  private removeStaleLock(): void {
    const file = join(this.folder, "postmaster.pid");
    try {
      const status = fs.readFileSync(`/proc/${parseInt(fs.readFileSync(file, "utf8"))}/status`, "utf8");
      if (/^(State:\s+Z|Name:\t(?!postgres))/m.test(status)) fs.rmSync(file);
    } catch {
      // There is no such file or process, or this is not Linux.
    }
  }

  private async create(): Promise<void> {
    fs.mkdirSync(this.dataDir, { recursive: true, mode: 0o700 });
    const staging = fs.mkdtempSync(join(this.dataDir, "postgres-new-"));
    // Beside it at first, because initdb wants an empty folder.
    const password = `${staging}.password`;
    let stdin: number | undefined;
    try {
      fs.writeFileSync(password, randomBytes(24).toString("hex"), { mode: 0o600, flush: true });
      for (const path of [staging, password])
        if (UNPRIVILEGED) fs.chownSync(path, UNPRIVILEGED.uid, UNPRIVILEGED.gid);
      if (THROUGH_PROC) stdin = fs.openSync(password, "r");
      const flags = [`--username=${USER}`, "--auth=reject", "--encoding=UTF8", "--locale=C"];
      flags.push(`--pwfile=${THROUGH_PROC ? "/proc/self/fd/0" : password}`);
      await runProgram("initdb", staging, flags, { stdin });
      fs.writeFileSync(join(staging, "pg_hba.conf"), `host all ${USER} 127.0.0.1/32 scram-sha-256\n`);
      fs.renameSync(password, join(staging, "password"));
      fs.renameSync(staging, this.folder);
    } catch (error) {
      for (const path of [staging, password]) fs.rmSync(path, { recursive: true, force: true });
      // Another process may have created it meanwhile.
      if (!fs.existsSync(this.folder)) throw error;
    } finally {
      if (stdin !== undefined) fs.closeSync(stdin);
    }
  }
}
