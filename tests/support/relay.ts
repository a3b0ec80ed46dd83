import { once } from "node:events";
import { connect, createServer } from "node:net";

/** A TCP proxy on loopback before the Postgres of `target`, which can fall silent as a firewall does. */
export async function startRelay(target) {
  const { hostname, port } = new URL(target);
  const sockets = new Set();
  let silent = false;
  const keep = (socket) => (sockets.add(socket), socket.on("error", () => {}).setNoDelay());
  const server = createServer({ allowHalfOpen: true }, (client) => {
    keep(client);
    if (!silent) client.pipe(keep(connect(Number(port), hostname))).pipe(client);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: Object.assign(new URL(target), { host: `127.0.0.1:${server.address().port}` }).href,
    /** Nothing passes any more, and nothing is closed. */
    silence() {
      silent = true;
      for (const socket of sockets) socket.unpipe().pause();
    },
    /** New connections work again. The old ones stay silent. */
    resume: () => void (silent = false),
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
