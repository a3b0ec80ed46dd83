import { useRouter } from "next/navigation";
import { useState } from "react";
import { toRefusal, type Refusal } from "./refusal.ts";

interface Action {
  readonly busy: boolean;
  readonly refusal: Refusal | undefined;
  readonly run: (work: () => Promise<unknown>) => void;
  /** Runs work that gives an address, and goes there. It stays busy, so that a second click starts nothing. */
  readonly runAndGo: (work: () => Promise<string>) => void;
  readonly clear: () => void;
  /** The refusal's message, if it is about this field. */
  readonly errorAt: (field: string) => string | undefined;
}

/** The state of something that the user sets off. */
export function useAction(): Action {
  const [busy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState<Refusal>();
  const router = useRouter();
  const attempt = <T>(work: () => Promise<T>, onDone: (result: T) => void): void => {
    if (busy) return;
    setBusy(true);
    setRefusal(undefined);
    work().then(onDone, (error: unknown) => {
      setRefusal(toRefusal(error));
      setBusy(false);
    });
  };
  return {
    busy,
    refusal,
    run: (work) => attempt(work, () => setBusy(false)),
    runAndGo: (work) => attempt(work, (address) => router.push(address)),
    clear: () => setRefusal(undefined),
    errorAt: (field) => (refusal?.field === field ? refusal.message : undefined),
  };
}
