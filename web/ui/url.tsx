import { useSearchParams } from "next/navigation";
import { createContext, startTransition, use, useMemo, useOptimistic, type ReactNode } from "react";

/** Null and the empty string remove a parameter. */
type UrlChanges = Record<string, string | readonly string[] | null>;

interface Url {
  readonly params: URLSearchParams;
  readonly setParams: (changes: UrlChanges) => void;
}

const UrlContext = createContext<Url | null>(null);

function withChanges(search: string, changes: UrlChanges): string {
  const params = new URLSearchParams(search);
  for (const [name, values] of Object.entries(changes)) {
    params.delete(name);
    for (const value of [values].flat()) if (value) params.append(name, value);
  }
  return params.size > 0 ? `?${params}` : "";
}

export function href(path: string, params: UrlChanges): string {
  return path + withChanges("", params);
}

export const experimentHref = (id: string): string => href("/experiment/", { id });
export const runHref = (id: string): string => href("/run/", { id });
export const instanceHref = (name: string): string => href("/instance/", { name });

/** The query string is the state of every view. The router follows it a moment late, and controls must not. */
export function UrlProvider({ children }: { children: ReactNode }): ReactNode {
  const [search, showSearch] = useOptimistic(useSearchParams().toString());
  const url = useMemo(
    (): Url => ({
      params: new URLSearchParams(search),
      setParams: (changes) =>
        startTransition(() => {
          const next = withChanges(location.search, changes);
          showSearch(next);
          history.replaceState(null, "", location.pathname + next);
        }),
    }),
    [search, showSearch],
  );
  return <UrlContext value={url}>{children}</UrlContext>;
}

export function useUrl(): Url {
  return use(UrlContext) as Url;
}

/** An address may have been typed by hand, so only a known value counts. */
export function oneOf<T extends string>(value: string | null, known: readonly T[]): T | undefined {
  return known.find((one) => one === value);
}

export function numberIn(
  text: string | null | undefined,
  minimum: number,
  maximum: number,
): number | undefined {
  const value = text ? Number(text) : NaN;
  return Number.isFinite(value) ? Math.min(maximum, Math.max(minimum, value)) : undefined;
}
