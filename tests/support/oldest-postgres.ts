import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { scratchDataDir } from "./cli.ts";
import { sql, withDatabaseName } from "./sql.ts";

/** Debian's build of the oldest version that docs/operations.md allows. */
const BIN = "/usr/lib/postgresql/15/bin";
export const hasOldestPostgres = existsSync(BIN);

/** For a program that cannot be told to pick a port itself. */
export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function startOldestPostgres() {
  const [cwd, port] = [scratchDataDir(), await freePort()];
  // Postgres refuses to run as root.
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  if (user.uid) chownSync(cwd, user.uid, user.gid);
  const run = (program, ...args) =>
    execFileSync(join(BIN, program), ["-D", "data", ...args], { cwd, ...user });
  run("initdb", "--no-sync", "--encoding=UTF8", "--locale=C", "--auth=trust", "--username=arplab");
  run("pg_ctl", "-l", "log", "-o", `-p ${port} -k '' -h 127.0.0.1 -c fsync=off`, "start");
  const url = `postgresql://arplab@127.0.0.1:${port}/postgres`;
  let databases = 0;
  return {
    stop: () => run("pg_ctl", "-m", "immediate", "stop"),
    async createDatabase() {
      const name = `test_${++databases}`;
      await sql(url, `CREATE DATABASE ${name}`);
      return withDatabaseName(url, name);
    },
  };
}
