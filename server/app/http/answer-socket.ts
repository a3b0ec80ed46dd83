import { randomUUID } from "node:crypto";
import type { FormattedExecutionResult } from "graphql";
import { WebSocket } from "ws";
import { toJsonInTurns } from "./large-json.ts";

/** graphql-ws turns a message into text in one go. So it is given a stand-in for a large one, which is swapped here. */
export class AnswerSocket extends WebSocket {
  private readonly prepared = new Map<string, Buffer>();

  async standInFor(id: string, payload: object): Promise<FormattedExecutionResult> {
    const key = randomUUID();
    this.prepared.set(key, await toJsonInTurns({ id, type: "next", payload }));
    return { extensions: { key } };
  }

  override send(message: Parameters<WebSocket["send"]>[0], ...rest: unknown[]): void {
    const sent = rest.at(-1) as () => void;
    const key = [...this.prepared.keys()].find((one) => (message as string).includes(one)) ?? "";
    super.send(this.prepared.get(key) ?? message, { binary: false }, (error) => {
      // The client has gone, which graphql-ws would print as a fault of ours.
      if (error) this.terminate();
      sent();
    });
    this.prepared.delete(key);
  }
}
