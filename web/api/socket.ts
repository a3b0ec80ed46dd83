import { CloseCode, createClient, type Client } from "graphql-ws";
import { checkSession, serverResponds } from "./session.ts";
import { createStore } from "./store.ts";

const NORMAL_CLOSURE = 1000;
const PING_INTERVAL_MS = 10_000;
const PONG_LIMIT_MS = 15_000;
const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 4000;

/** "refused" means that the server responds, but no socket has ever reached it. */
export const connection = createStore<"connecting" | "live" | "lost" | "refused">("connecting");

/** The page's one socket. It reconnects for ever, and every subscription then opens with the current state. */
export function createSocket(): Client {
  let pongTimer: number | undefined;
  let sessionChecked = Promise.resolve();
  let [hasOpened, responded] = [false, false];

  /** One failure may be a restart. One between two answers of the server is not. */
  async function findCause(): Promise<void> {
    const responds = await serverResponds();
    if (!hasOpened) connection.set(responded && responds ? "refused" : "lost");
    responded = responds;
  }

  const socket = createClient({
    url: `${location.origin.replace("http", "ws")}/graphql`,
    keepAlive: PING_INTERVAL_MS,
    retryAttempts: Infinity,
    shouldRetry: () => true,
    async retryWait(retries) {
      await sessionChecked;
      // The jitter keeps a team's browsers from all returning at once.
      const waitMs = Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** retries) * (0.5 + Math.random() / 2);
      await new Promise((resolve) => setTimeout(resolve, waitMs));
    },
    on: {
      opened: () => void (hasOpened = true),
      connected: () => connection.set("live"),
      closed(event) {
        clearTimeout(pongTimer);
        if (!hasOpened) return void (sessionChecked = findCause());
        const { code } = event as CloseEvent;
        connection.set(code === NORMAL_CLOSURE || code === CloseCode.Forbidden ? "connecting" : "lost");
        if (code === CloseCode.Forbidden) sessionChecked = checkSession();
      },
      // A link that dies in silence, as when a laptop changes network, sends no close.
      ping(received) {
        if (!received) pongTimer = window.setTimeout(() => socket.terminate(), PONG_LIMIT_MS);
      },
      pong: () => clearTimeout(pongTimer),
    },
  });
  return socket;
}
