import { useRouter } from "next/navigation";
import { useState } from "react";
import { toApiError, type ApiError } from "./errors.ts";

interface Action {
  readonly busy: boolean;
  readonly error: ApiError | undefined;
  readonly run: (work: () => Promise<unknown>) => void;
  /** Runs work that gives an address, and goes there. It stays busy, so that a second click starts nothing. */
  readonly runAndGo: (work: () => Promise<string>) => void;
  readonly clear: () => void;
  /** The error's message, if it is about this field. */
  readonly errorAt: (field: string) => string | undefined;
}

/** The state of something that the user sets off. */
export function useAction(): Action {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<ApiError>();
  const router = useRouter();
  const attempt = <T>(work: () => Promise<T>, onDone: (result: T) => void): void => {
    if (busy) return;
    setBusy(true);
    setError(undefined);
    work().then(onDone, (thrown: unknown) => {
      setError(toApiError(thrown));
      setBusy(false);
    });
  };
  return {
    busy,
    error,
    run: (work) => attempt(work, () => setBusy(false)),
    runAndGo: (work) => attempt(work, (address) => router.push(address)),
    clear: () => setError(undefined),
    errorAt: (field) => (error?.field === field ? error.message : undefined),
  };
}
