import type { TadaDocumentNode } from "gql.tada";
import { startTransition, useEffect, useState } from "react";
import { subscribe, type AnyVariables } from "./client.ts";
import type { QueryResult } from "./use-query.ts";

/** The latest state. It is drawn as a transition, so that typing and dragging come first. */
export function useSubscription<Data, Variables extends AnyVariables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables> | null,
): QueryResult<Data> {
  const key = JSON.stringify(variables);
  const [latest, setLatest] = useState<{ key: string; result: QueryResult<Data> }>();

  useEffect(() => {
    const asked = JSON.parse(key) as Variables | null;
    if (!asked) return undefined;
    return subscribe(document, asked, {
      next: (data) => startTransition(() => setLatest({ key, result: { data } })),
      error: (error) => setLatest({ key, result: { error: error } }),
    });
  }, [document, key]);

  return latest?.key === key ? latest.result : {};
}
