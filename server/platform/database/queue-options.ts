import { Logger } from "graphile-worker";
import { log } from "../log.ts";

export const QUEUE_OPTIONS = {
  // Our SQL names it, so neither a variable nor another project's settings file may change it.
  schema: "graphile_worker",
  logger: new Logger(() => (level, message) => {
    // Its first line: the rest is a stack.
    if (!message.startsWith("Received NOTIFY"))
      log[level === "error" ? "warn" : "debug"]({ error: message.split("\n")[0] }, "queue");
  }),
};
