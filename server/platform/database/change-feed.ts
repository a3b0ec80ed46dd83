import { setTimeout as sleep } from "node:timers/promises";
import { ArpError } from "../../../shared/errors.ts";
import { log } from "../log.ts";
import type { Queries } from "./client.ts";
import { connect, keepConnected, type HeldConnection } from "./connection.ts";

export const CHANNEL = "arplab";
const RETRY_MS = 1000;

/** A notification names what changed, never how: listeners read the state again. */
export type Topic =
  | `run:${number}`
  | `experiment:${number}`
  | `design:${number}`
  /** Any number of an experiment's runs at once. */
  | `runs-of:${number}`
  /** Runs may have been taken from their workers. */
  | "leases"
  | "reports"
  | "access"
  | "instances"
  | "workers"
  /** Within one process only. */
  | "downloads";

export function runTopics(run: { id: number; experimentId: number }): Topic[] {
  return [`run:${run.id}`, `experiment:${run.experimentId}`];
}

export function experimentTopics(id: number): Topic[] {
  return [`experiment:${id}`, `runs-of:${id}`];
}

/** In a transaction, it is delivered on commit. */
export async function notify(db: Queries, ...topics: Topic[]): Promise<void> {
  await db.$executeRaw`SELECT pg_notify(${CHANNEL}, ${topics.join(" ")})`;
}

export interface Watch<T> {
  readonly topics: readonly (Topic | "*")[];
  readonly intervalMs: number;
  /** Told what changed. The topic `*` among them says that notifications may have been lost. */
  hear?(topics: readonly (Topic | "*")[]): void;
  read(): Promise<T>;
  isLast?(state: T): boolean | Promise<boolean>;
}

/** Hears every process's changes on one connection, and hands them to listeners in this process. */
export class ChangeFeed {
  private readonly listeners = new Map<string, Set<(topics: readonly Topic[]) => void>>();
  private held: HeldConnection | undefined;

  isListening(): boolean {
    return this.held?.isConnected() ?? false;
  }

  /** Returns a function that stops listening. */
  async listen(url: string): Promise<() => Promise<void>> {
    const held = await keepConnected("notifications", async () => {
      const client = await connect(url);
      client.on("notification", ({ payload = "" }) => this.publish(...(payload.split(" ") as Topic[])));
      await client.query(`LISTEN ${CHANNEL}`);
      // Notifications sent while the connection was down are gone, so everything may have changed.
      this.publish(...([...this.listeners.keys()] as Topic[]));
      return client;
    });
    this.held = held;
    return () => held.close();
  }

  publish(...topics: Topic[]): void {
    for (const topic of [...topics, "*"]) this.listeners.get(topic)?.forEach((listener) => listener(topics));
  }

  /** Returns a function that removes the listener. */
  on(topics: readonly (Topic | "*")[], listener: (topics: readonly Topic[]) => void): () => void {
    for (const topic of topics)
      this.listeners.set(topic, (this.listeners.get(topic) ?? new Set()).add(listener));
    return () => {
      for (const topic of topics) {
        this.listeners.get(topic)?.delete(listener);
        if (this.listeners.get(topic)?.size === 0) this.listeners.delete(topic);
      }
    };
  }

  /**
   * The current state, then the state after each change. It is read only when the consumer asks, so changes
   * coalesce, the last is never missed, and a stalled consumer costs one flag.
   */
  watch<T>({ topics, intervalMs, hear, read, isLast }: Watch<T>): AsyncIterableIterator<T> {
    let changed = true;
    let ended = false;
    let readAt = -Infinity;
    let wake = (): void => {};
    const unlisten = this.on(topics, (heard) => {
      hear?.(heard);
      changed = true;
      wake();
    });
    const end = (): IteratorReturnResult<undefined> => {
      ended = true;
      unlisten();
      wake();
      return { done: true, value: undefined };
    };

    return {
      async next(): Promise<IteratorResult<T>> {
        while (!ended) {
          if (!changed) await new Promise<void>((resolve) => (wake = resolve));
          await sleep(Math.max(0, readAt + intervalMs - performance.now()));
          if (ended) break;
          changed = false;
          readAt = performance.now();
          try {
            const value = await read();
            if (await isLast?.(value)) end();
            return { done: false, value };
          } catch (error) {
            if (error instanceof ArpError) {
              end();
              throw error;
            }
            log.debug({ error }, "a subscription could not read its state");
            changed = true;
            readAt += RETRY_MS;
          }
        }
        return end();
      },
      return: async () => end(),
      [Symbol.asyncIterator](): AsyncIterableIterator<T> {
        return this;
      },
    };
  }
}
