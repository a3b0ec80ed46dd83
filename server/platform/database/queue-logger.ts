import { Logger } from "graphile-worker";
import { log } from "../log.ts";

export const queueLogger = new Logger(() => (level, message) => {
  // Its first line: the rest is a stack.
  log[level === "error" ? "warn" : "debug"]({ error: message.split("\n")[0] }, "queue");
});
