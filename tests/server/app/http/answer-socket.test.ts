import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { AnswerSocket } from "../../../../server/app/http/answer-socket.ts";

test("an answer to a client that has just gone is no fault, and closes the socket", async () => {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0, WebSocket: AnswerSocket });
  onTestFinished(() => server.close());
  await once(server, "listening");
  new WebSocket(`ws://127.0.0.1:${server.address().port}`).on("error", () => {});
  const [socket, request] = await once(server, "connection");
  const closed = once(socket, "close");
  request.socket.destroy();
  expect(await new Promise((sent) => socket.send("{}", sent))).toBeUndefined();
  await closed;
});
