import { useMemo, type ReactNode } from "react";
import type { Asteroid } from "../../../shared/problem/instance.ts";
import { describeRepeatedBodies } from "../../../shared/problem/same-body.ts";
import { Notice } from "../../ui/states.tsx";

interface Props {
  readonly instance: { readonly kind: string; readonly asteroids: readonly Asteroid[] };
}

/** Only for users' own asteroids: the benchmark's draws repeat them by design. */
export function RepeatNotice({ instance: { kind, asteroids } }: Props): ReactNode {
  const isOwn = kind === "LIST" || kind === "CATALOG";
  const warning = useMemo(() => isOwn && describeRepeatedBodies(asteroids), [isOwn, asteroids]);
  return warning && <Notice tone="warn">{warning}</Notice>;
}
