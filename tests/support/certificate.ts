import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** Writes a self-signed certificate for `host` and its key into `folder`, under the names that Postgres expects. */
export function selfSigned(folder, host) {
  const [cert, key] = [join(folder, "server.crt"), join(folder, "server.key")];
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${host} -addext subjectAltName=DNS:${host}`;
  execFileSync("openssl", [...request.split(" "), "-out", cert, "-keyout", key], { stdio: "pipe" });
  return { cert, key };
}
