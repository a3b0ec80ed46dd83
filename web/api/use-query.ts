import type { TadaDocumentNode } from "gql.tada";
import { useCallback, useEffect, useEffectEvent, useRef, useState } from "react";
import { changes, query, type AnyVariables } from "./client.ts";
import { Pacer } from "./pacer.ts";
import { isPassing, toRefusal, type Refusal } from "./refusal.ts";
import { connection } from "./socket.ts";

export interface Answer<Data> {
  /** The last data that came. It stays until newer data is there. */
  readonly data?: Data;
  readonly refusal?: Refusal;
}

/**
 * Asks again when the variables change, and after any change on the server. With a `cue` it ignores the server's
 * changes and follows the cue. Null variables ask nothing.
 */
export function useQuery<Data, Variables extends AnyVariables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables> | null,
  cue?: string,
): Answer<Data> {
  const load = useCallback((asked: Variables) => query(document, asked), [document]);
  return useLoader(load, variables, cue);
}

/** Like `useQuery`, for an answer that takes several queries. */
export function useLoader<Data, Variables>(
  load: (variables: Variables) => Promise<Data>,
  variables: Variables | null,
  cue?: string,
): Answer<Data> {
  const [answer, setAnswer] = useState<Answer<Data>>({});
  const pacer = useRef<Pacer>(null);
  const currentVariables = useEffectEvent(() => variables);
  const key = JSON.stringify(variables);
  const followsChanges = cue === undefined;

  useEffect(() => {
    let mounted = true;
    let lastJson = "";
    const own = new Pacer(async () => {
      const asked = currentVariables();
      if (!asked) return;
      try {
        const data = await load(asked);
        // Most cues are about something else, and an equal answer need not be drawn again.
        const json = JSON.stringify(data);
        if (json !== lastJson) setAnswer({ data });
        lastJson = json;
      } catch (error) {
        const refusal = toRefusal(error);
        lastJson = "";
        setAnswer(({ data }) => (data && isPassing(refusal) ? { data } : { data, refusal }));
        if (mounted && isPassing(refusal) && connection.get() === "live") own.request("soon");
      }
    });
    pacer.current = own;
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

  useEffect(() => pacer.current?.request("now"), [load, followsChanges, key]);
  useEffect(() => pacer.current?.request("soon"), [cue]);
  return answer;
}

/** The cue for what never changes. */
export const ONCE = "once";
