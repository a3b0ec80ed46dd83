import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { ArpError, messageOf } from "../../../shared/errors.ts";

/** Time enough to upload a large catalogue over a slow line. */
const REQUEST_TIMEOUT_MS = 3_600_000;
/** Above the idle time of common proxies, so that they close a connection before we do. */
const KEEP_ALIVE_MS = 75_000;

const FAULTS: Record<string, (host: string, port: number) => string> = {
  EADDRINUSE: (host, port) =>
    `Port ${port} on ${host} is in use, perhaps by an arplab that is running already. Stop what uses it, or choose another with --port.`,
  EACCES: (_host, port) => `This user may not listen on port ${port}. Choose one above 1023 with --port.`,
};

export async function listen(host: string, port: number): Promise<Server> {
  const server = createServer({ requestTimeout: REQUEST_TIMEOUT_MS, keepAliveTimeout: KEEP_ALIVE_MS });
  try {
    await once(server.listen(port, host), "listening");
    return server;
  } catch (error) {
    const fault = FAULTS[(error as NodeJS.ErrnoException).code ?? ""]?.(host, port);
    throw new ArpError(
      "STARTUP_FAILED",
      fault ?? `Cannot listen on ${host}: ${messageOf(error)}. Give --host an address of this machine.`,
    );
  }
}
