import type { TadaDocumentNode } from "gql.tada";
import { print, type DocumentNode } from "graphql";
import type { Client, SubscribePayload } from "graphql-ws";
import {
  isRetryable,
  errorFromBody,
  errorFromResponse,
  toApiError,
  networkError,
  type ApiError,
} from "./errors.ts";
import { authState } from "./session.ts";
import { createSocket } from "./socket.ts";
import { createStore } from "./store.ts";

const RESUBSCRIBE_MS = 2000;

export type AnyVariables = Record<string, unknown>;

/** Counts the reasons to query again: the server's `changed`, and this page's own mutations. */
export const changes = createStore(0);

export function announceChange(): void {
  changes.set(changes.get() + 1);
}

let current: { readonly socket: Client; hasConnected: boolean } | undefined;

/** Made on first use, because pages are also rendered at build time, with no socket. It ends with the session. */
function sharedSocket(): Client {
  if (current) return current.socket;
  const own = (current = { socket: createSocket(), hasConnected: false as boolean });
  own.socket.on("connected", () => (own.hasConnected = true));
  const stopListening = authState.listen(() => {
    stopListening();
    current = undefined;
    // It rejects if it was in the middle of connecting.
    Promise.resolve(own.socket.dispose()).catch(() => {});
  });
  return own.socket;
}

function toPayload(document: DocumentNode, variables: AnyVariables): SubscribePayload {
  const operation = document.definitions.find((definition) => definition.kind === "OperationDefinition");
  return { query: print(document), operationName: operation?.name?.value, variables };
}

async function requestOverHttp<Data>(payload: SubscribePayload): Promise<Data> {
  try {
    const response = await fetch("/graphql", {
      method: "POST",
      headers: {
        accept: "application/graphql-response+json, application/json;q=0.9",
        "content-type": "application/json",
      },
      body: JSON.stringify(payload),
    });
    const text = await response.text();
    const { data, errors } = (response.ok ? JSON.parse(text) : {}) as { data?: Data; errors?: unknown[] };
    if (errors?.length || !data) throw errorFromResponse(response.status, text);
    return data;
  } catch (thrown) {
    throw toApiError(thrown);
  }
}

interface Observer<Data> {
  readonly next: (data: Data) => void;
  readonly error: (error: ApiError) => void;
  readonly complete?: () => void;
}

/** The first error ends the operation. Returns the function that ends it early. */
function observe<Data>(payload: SubscribePayload, observer: Observer<Data>): () => void {
  let ended = false;
  const end = (): void => {
    ended = true;
    unsubscribe();
  };
  const fail = (error: ApiError): void => {
    if (ended) return;
    end();
    observer.error(error);
  };
  const unsubscribe = sharedSocket().subscribe<Data>(payload, {
    next(body) {
      const error = errorFromBody(body);
      if (error) fail(error);
      else if (!ended) observer.next(body.data as Data);
    },
    // The server's errors come as a list. Anything else is a failure of the socket.
    error: (reason) => fail((Array.isArray(reason) && errorFromBody({ errors: reason })) || networkError()),
    complete: () => ended || observer.complete?.(),
  });
  return end;
}

/** Once there is a socket, queries take it, and so wait out a lost connection. */
export function query<Data, Variables extends AnyVariables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  const payload = toPayload(document, variables);
  if (!current?.hasConnected) return requestOverHttp(payload);
  return new Promise((resolve, reject) => {
    // It completes without a result if the session ends first.
    observe<Data>(payload, { next: resolve, error: reject, complete: () => reject(networkError()) });
  });
}

/** The ids of requests that got no answer, by their content. */
const unanswered = new Map<string, string>();

/** If the reply is lost, sending the same again reuses the id, so the work is not started twice. */
async function requestOnce<Data>(payload: SubscribePayload): Promise<Data> {
  const content = JSON.stringify(payload);
  // `randomUUID` is missing on pages that are served without TLS.
  const requestId = unanswered.get(content) ?? crypto.getRandomValues(new Uint32Array(4)).join("-");
  unanswered.delete(content);
  try {
    return await requestOverHttp({ ...payload, variables: { ...payload.variables, requestId } });
  } catch (error) {
    if (isRetryable(toApiError(error))) unanswered.set(content, requestId);
    throw error;
  }
}

/**
 * Mutations keep off the socket, because it would send them a second time after a reconnection. One that declares
 * `$requestId` is given it here.
 */
export async function mutate<Data, Variables extends AnyVariables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  const payload = toPayload(document, variables);
  const data = await (payload.query.includes("$requestId") ? requestOnce : requestOverHttp)<Data>(payload);
  announceChange();
  return data;
}

/** Subscribes again after a retryable error, and reports any other. Returns the function that unsubscribes. */
export function subscribe<Data, Variables extends AnyVariables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  observer: Observer<NoInfer<Data>>,
): () => void {
  const payload = toPayload(document, variables);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const start = (): (() => void) =>
    observe(payload, {
      ...observer,
      error(error) {
        if (isRetryable(error)) timer = setTimeout(() => (stop = start()), RESUBSCRIBE_MS);
        else observer.error(error);
      },
    });
  let stop = start();
  return () => {
    clearTimeout(timer);
    stop();
  };
}
