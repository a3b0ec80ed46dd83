import { ApolloClient, ApolloLink, HttpLink, InMemoryCache, type OperationVariables } from "@apollo/client";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import type { TadaDocumentNode } from "gql.tada";
import { defer, map, retry, throwError, timer, type Observable } from "rxjs";
import { isPassing, toRefusal } from "./refusal.ts";
import { admission } from "./session.ts";
import { createSocket } from "./socket.ts";
import { createStore } from "./store.ts";

const RESUBSCRIBE_MS = 2000;

/** Counts the cues to query again: the server's `changed`, and this page's own mutations. */
export const changes = createStore(0);

export function announceChange(): void {
  changes.set(changes.get() + 1);
}

let client: ApolloClient | undefined;

/** Made on first use, because pages are also rendered at build time, with no socket. It ends with the session. */
function apollo(): ApolloClient {
  if (client) return client;
  const socket = createSocket();
  let hasConnected = false;
  socket.on("connected", () => (hasConnected = true));
  const stopListening = admission.listen(() => {
    stopListening();
    client = undefined;
    // It rejects if it was in the middle of connecting.
    Promise.resolve(socket.dispose()).catch(() => {});
  });
  return (client = new ApolloClient({
    // Once there is a socket, queries take it, and so wait out a lost connection. Mutations keep off it, because it
    // would send them a second time after a reconnection.
    link: ApolloLink.split(
      ({ operationType }) => operationType === "subscription" || (operationType === "query" && hasConnected),
      new GraphQLWsLink(socket),
      new HttpLink({ uri: "/graphql" }),
    ),
    cache: new InMemoryCache(),
    queryDeduplication: false,
    devtools: { enabled: false },
  }));
}

// Every answer is a whole, fresh picture, so normalising it into a cache would only cost time.
const fetchPolicy = "no-cache";

export async function query<Data, Variables extends OperationVariables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  return (await apollo().query<Data, OperationVariables>({ query: document, variables, fetchPolicy }))
    .data as Data;
}

export async function mutate<Data, Variables extends OperationVariables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  const { data } = await apollo().mutate<Data, OperationVariables>({
    mutation: document,
    variables,
    fetchPolicy,
  });
  announceChange();
  return data as Data;
}

export function subscribe<Data, Variables extends OperationVariables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Observable<Data> {
  return defer(() =>
    apollo().subscribe<Data, OperationVariables>({ query: document, variables, fetchPolicy }),
  ).pipe(
    map(({ data, error }) => {
      if (error) throw error;
      return data as Data;
    }),
    retry({
      delay: (error) => (isPassing(toRefusal(error)) ? timer(RESUBSCRIBE_MS) : throwError(() => error)),
    }),
  );
}
