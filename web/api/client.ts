import { ApolloClient, ApolloLink, HttpLink, InMemoryCache, type OperationVariables } from "@apollo/client";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import type { TadaDocumentNode } from "gql.tada";
import { defer, map, retry, throwError, timer, type Observable } from "rxjs";
import { isPassing, toRefusal } from "./refusal.ts";
import { connection, createSocket } from "./socket.ts";
import { createStore } from "./store.ts";

const RESUBSCRIBE_MS = 2000;

/** Counts the cues to query again: the server's `changed`, and this page's own mutations. */
export const changes = createStore(0);

export function announceChange(): void {
  changes.set(changes.get() + 1);
}

let client: ApolloClient | undefined;

/** Made on first use, because the pages are also rendered at build time, where there is no socket. */
function apollo(): ApolloClient {
  return (client ??= new ApolloClient({
    // Mutations keep off the socket, which would send them a second time after a reconnection.
    link: ApolloLink.split(
      ({ operationType }) =>
        operationType === "subscription" || (operationType === "query" && connection.get() === "live"),
      new GraphQLWsLink(createSocket()),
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
