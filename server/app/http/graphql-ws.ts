import type { IncomingMessage, Server } from "node:http";
import type { Duplex } from "node:stream";
import {
  getOperationAST,
  GraphQLError,
  parse,
  validate,
  type ExecutionArgs,
  type ExecutionResult,
  type FormattedExecutionResult,
  type GraphQLSchema,
} from "graphql";
import { CloseCode, type SubscribePayload } from "graphql-ws";
import { useServer } from "graphql-ws/use/ws";
import { WebSocketServer, type WebSocket } from "ws";
import { ArpError } from "../../../shared/errors.ts";
import { presentedToken, type Authenticator } from "../../features/access/authenticator.ts";
import { checkOrigin } from "../../features/access/origin.ts";
import { roleOf, type Actor } from "../../platform/actor.ts";
import { formatError } from "../../platform/graphql/errors.ts";
import { toPublicError } from "../../platform/public-error.ts";
import type { Services } from "../../platform/services.ts";
import { AnswerSocket } from "./answer-socket.ts";
import { httpStatus } from "./errors.ts";
import { finishAnswer } from "./metering.ts";
import { checkOperation, checkShape, MAX_BODY_BYTES, MAX_OPERATIONS_PER_SOCKET } from "./query-limits.ts";

/** The close code of RFC 6455 that tells a client to try again later. */
const TRY_AGAIN_LATER = 1013;

interface SocketClient {
  readonly request: IncomingMessage;
  readonly token: string | undefined;
  readonly actor: Actor;
}

/** Serves graphql-ws on /graphql, with the checks of the HTTP side. Returns a function that closes every socket. */
export function serveWebSockets(
  server: Server,
  services: Services,
  authenticator: Authenticator,
  schema: GraphQLSchema,
): () => void {
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_BODY_BYTES,
    WebSocket: AnswerSocket,
  });
  const clients = new WeakMap<WebSocket, SocketClient>();

  server.on("upgrade", (request: IncomingMessage, stream: Duplex, head: Buffer) => {
    stream.on("error", () => stream.destroy());
    const upgrade = async (): Promise<void> => {
      if (request.url?.split("?")[0] !== "/graphql")
        throw new ArpError("NOT_FOUND", "WebSockets are served at /graphql.");
      checkOrigin(request);
      await authenticator.checkHost(request);
      sockets.handleUpgrade(request, stream, head, (socket) => {
        sockets.emit("connection", socket, request);
        // ws has already closed with the right code; graphql-ws would print the client's fault with a stack.
        socket.removeAllListeners("error").on("error", () => {});
      });
    };
    upgrade().catch((error: unknown) => {
      const refusal = toPublicError(error);
      stream.end(
        `HTTP/1.1 ${httpStatus(refusal)} Refused\r\nConnection: close\r\n\r\n${JSON.stringify({ errors: [refusal] })}`,
      );
    });
  });

  async function authenticate(
    socket: WebSocket,
    request: IncomingMessage,
    token: string | undefined,
  ): Promise<Actor | null> {
    try {
      return await authenticator.authenticate(request, token);
    } catch (error) {
      const { code } = toPublicError(error).extensions;
      socket.close(error instanceof ArpError ? CloseCode.Forbidden : TRY_AGAIN_LATER, code);
      return null;
    }
  }

  const unlisten = services.changes.on(["access"], () => {
    for (const socket of sockets.clients) {
      const client = clients.get(socket);
      if (!client) continue;
      void authenticate(socket, client.request, client.token).then((actor) => {
        if (actor && roleOf(actor) !== roleOf(client.actor))
          socket.close(TRY_AGAIN_LATER, "Your role has changed");
      });
    }
  });

  function prepare(
    actor: Actor,
    { query, operationName, variables }: SubscribePayload,
  ): ExecutionArgs | GraphQLError[] {
    checkShape(query);
    const document = parse(query);
    const faults = validate(schema, document);
    if (faults.length > 0) return faults.map((fault) => withCode(fault, "GRAPHQL_VALIDATION_FAILED"));
    const operation = getOperationAST(document, operationName);
    if (operation) checkOperation(actor, { schema, document, operation, variables });
    return {
      schema,
      document,
      operationName,
      variableValues: variables,
      contextValue: { ...services, actor },
    };
  }

  useServer(
    {
      isProd: true,
      async onConnect({ connectionParams, extra: { socket, request } }): Promise<boolean> {
        const given = connectionParams?.authorization ?? connectionParams?.Authorization;
        const token = presentedToken(request, typeof given === "string" ? given : undefined);
        const actor = await authenticate(socket, request, token);
        if (actor) clients.set(socket, { request, token, actor });
        return actor !== null;
      },
      onSubscribe({ subscriptions, extra: { socket } }, _id, payload): ExecutionArgs | GraphQLError[] {
        try {
          const client = clients.get(socket);
          if (!client || socket.readyState !== socket.OPEN)
            throw new ArpError("UNAUTHENTICATED", "This socket is closing.");
          if (Object.keys(subscriptions).length > MAX_OPERATIONS_PER_SOCKET) {
            throw new ArpError(
              "LIMIT_EXCEEDED",
              `A connection can run at most ${MAX_OPERATIONS_PER_SOCKET} operations at once. Unsubscribe from some first.`,
            );
          }
          return prepare(client.actor, payload);
        } catch (error) {
          if (error instanceof GraphQLError) return [withCode(error, "GRAPHQL_PARSE_FAILED")];
          return [new GraphQLError("Refused", { originalError: error as Error })];
        }
      },
      onError: (_context, _id, _payload, errors) => errors.map((error) => formatError(error.toJSON(), error)),
      onNext: ({ extra: { socket } }, id, _payload, args, result) =>
        payloadOf(socket as AnswerSocket, id, args, result),
    },
    sockets,
  );

  return () => {
    unlisten();
    for (const socket of sockets.clients) socket.close(1001, "The server is stopping");
  };
}

async function payloadOf(
  socket: AnswerSocket,
  id: string,
  { contextValue, document, operationName }: ExecutionArgs,
  { data, errors }: ExecutionResult,
): Promise<FormattedExecutionResult> {
  const payload = { data, errors: errors?.map((error) => formatError(error.toJSON(), error)) };
  try {
    return (await finishAnswer(contextValue as object, data))
      ? await socket.standInFor(id, payload)
      : payload;
  } catch (error) {
    // A throw ends a subscription with the error. Anywhere else it would close the socket.
    if (getOperationAST(document, operationName)?.operation === "subscription") throw error;
    return { errors: [toPublicError(error)] };
  }
}

/** The codes that Apollo gives over HTTP. */
function withCode({ message, nodes, source, positions }: GraphQLError, code: string): GraphQLError {
  return new GraphQLError(message, { nodes, source, positions, extensions: { code } });
}
