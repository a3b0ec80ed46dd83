import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchDir } from "./cli.ts";
import { until } from "./client.ts";

/** Debian's. */
const NGINX = "/usr/sbin/nginx";
export const hasNginx = existsSync(NGINX);

/** Runs nginx, as one process of this user, with `site` in its http block. Gives the function that stops it. */
export async function startNginx(site) {
  const folder = scratchDir();
  const paths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  const main = "daemon off; master_process off; pid nginx.pid; events {}";
  writeFileSync(join(folder, "nginx.conf"), `${main} http { access_log off; ${paths.join(" ")}\n${site} }`);
  const child = spawn(NGINX, ["-p", folder, "-c", "nginx.conf", "-e", "stderr"]);
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  // It writes the file once it listens.
  await until(() => {
    if (child.exitCode !== null) throw new Error(`nginx ended: ${log}`);
    return existsSync(join(folder, "nginx.pid"));
  });
  return () => (child.kill(), once(child, "close"));
}
