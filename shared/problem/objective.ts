import { ArpError, quote } from "../errors.ts";

/**
 * The benchmark's value is wherever SLSQP stops, so its tolerance is part of the objective. `arp-2022` is behind
 * all published results; the benchmark's authors tightened the tolerance in January 2024.
 */
export const SLSQP_TOLERANCE = { "arp-2022": 1e-4, "arp-2024": 1e-6 } as const;

/** Raise it when any tour's value differs from the last release's, if only in the last bit. arplab 0.1.0 had 1. */
export const OBJECTIVE_REVISION = 2;

export type Objective = keyof typeof SLSQP_TOLERANCE;

export const OBJECTIVES = Object.keys(SLSQP_TOLERANCE) as readonly Objective[];
export const DEFAULT_OBJECTIVE: Objective = "arp-2022";

export function parseObjective(name: string): Objective {
  const objective = OBJECTIVES.find((known) => known === name);
  if (objective) return objective;
  throw new ArpError(
    "BAD_USER_INPUT",
    `There is no objective ${quote(name)}. Choose ${OBJECTIVES.join(" or ")}.`,
    "objective",
  );
}
