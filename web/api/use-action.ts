import { useState } from "react";
import { toRefusal, type Refusal } from "./refusal.ts";

export interface Action {
  readonly busy: boolean;
  readonly refusal: Refusal | undefined;
  readonly run: (work: () => Promise<unknown>) => void;
  readonly clear: () => void;
  /** The refusal's message, if it is about this field. */
  readonly errorAt: (field: string) => string | undefined;
}

/** The state of something that the user sets off. */
export function useAction(): Action {
  const [busy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState<Refusal>();
  return {
    busy,
    refusal,
    run(work) {
      if (busy) return;
      setBusy(true);
      setRefusal(undefined);
      work()
        .catch((error: unknown) => setRefusal(toRefusal(error)))
        .finally(() => setBusy(false));
    },
    clear: () => setRefusal(undefined),
    errorAt: (field) => (refusal?.field === field ? refusal.message : undefined),
  };
}
