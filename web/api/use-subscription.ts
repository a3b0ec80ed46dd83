import type { OperationVariables } from "@apollo/client";
import type { TadaDocumentNode } from "gql.tada";
import { startTransition, useEffect, useState } from "react";
import { subscribe } from "./client.ts";
import { toRefusal } from "./refusal.ts";
import type { Answer } from "./use-query.ts";

/** The latest state. It is drawn as a transition, so that typing and dragging come first. */
export function useSubscription<Data, Variables extends OperationVariables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables> | null,
): Answer<Data> {
  const key = JSON.stringify(variables);
  const [latest, setLatest] = useState<{ key: string; answer: Answer<Data> }>();

  useEffect(() => {
    const asked = JSON.parse(key) as Variables | null;
    if (!asked) return undefined;
    const subscription = subscribe(document, asked).subscribe({
      next: (data) => startTransition(() => setLatest({ key, answer: { data } })),
      error: (error) => setLatest({ key, answer: { refusal: toRefusal(error) } }),
    });
    return () => subscription.unsubscribe();
  }, [document, key]);

  return latest?.key === key ? latest.answer : {};
}
