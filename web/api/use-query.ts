import type { TadaDocumentNode } from "gql.tada";
import { useCallback, useEffect, useEffectEvent, useRef, useState } from "react";
import { changes, query, type AnyVariables } from "./client.ts";
import { Throttle } from "./throttle.ts";
import { isRetryable, toApiError, type ApiError } from "./errors.ts";
import { connection } from "./socket.ts";

export interface QueryResult<Data> {
  /** The last data that came. It stays until newer data is there. */
  readonly data?: Data;
  readonly error?: ApiError;
}

/**
 * Refetches when the variables change, and after any change on the server. With a `refreshKey` it ignores the
 * server's changes and refetches when the key changes. Null variables skip the query.
 */
export function useQuery<Data, Variables extends AnyVariables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables> | null,
  refreshKey?: string,
): QueryResult<Data> {
  const load = useCallback((asked: Variables) => query(document, asked), [document]);
  return useLoader(load, variables, refreshKey);
}

/** Like `useQuery`, for a result that takes several queries. */
export function useLoader<Data, Variables>(
  load: (variables: Variables) => Promise<Data>,
  variables: Variables | null,
  refreshKey?: string,
): QueryResult<Data> {
  const [result, setResult] = useState<QueryResult<Data>>({});
  const throttle = useRef<Throttle>(null);
  const currentVariables = useEffectEvent(() => variables);
  const key = JSON.stringify(variables);
  const followsChanges = refreshKey === undefined;

  useEffect(() => {
    let mounted = true;
    let lastJson = "";
    const own = new Throttle(async () => {
      const asked = currentVariables();
      if (!asked) return;
      try {
        const data = await load(asked);
        // Most changes are about something else, and an equal result need not be drawn again.
        const json = JSON.stringify(data);
        if (json !== lastJson) setResult({ data });
        lastJson = json;
      } catch (thrown) {
        const error = toApiError(thrown);
        lastJson = "";
        setResult(({ data }) => (data && isRetryable(error) ? { data } : { data, error }));
        if (mounted && isRetryable(error) && connection.get() === "live") own.request("soon");
      }
    });
    throttle.current = own;
    const stopChanges = changes.listen(() => followsChanges && own.request("soon"));
    const stopConnection = connection.listen(
      () => connection.get() === "live" && lastJson === "" && own.request("soon"),
    );
    return () => {
      mounted = false;
      stopChanges();
      stopConnection();
      own.cancel();
    };
  }, [load, followsChanges]);

  useEffect(() => throttle.current?.request("now"), [load, followsChanges, key]);
  useEffect(() => throttle.current?.request("soon"), [refreshKey]);
  return result;
}

/** The refresh key for what never changes. */
export const ONCE = "once";
