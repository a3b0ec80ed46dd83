import { BEAM } from "../../../shared/planner/info.ts";
import type { PlanSettings } from "../../../shared/planner/settings.ts";
import { DEFAULT_PLAN_SECONDS } from "../../../shared/search/settings.ts";
import type { Solution } from "../../../shared/problem/tour.ts";
import type { Variant } from "../../platform/database/generated/client.ts";
import type { VariantDraft } from "./create.ts";

const LABELS = {
  BEAM: BEAM.name,
  FREE_TIMING: "Free timing",
  EXACT: "Exact",
  RETIME: "Retimed",
} as const;

export type PlanMethod = keyof typeof LABELS;

export function planVariant(
  method: PlanMethod,
  limits: { seconds?: number; work?: number },
  start?: Solution,
): VariantDraft {
  const { seconds = DEFAULT_PLAN_SECONDS, work } = limits;
  const limit = work === undefined ? `${seconds} s` : `work ${work}`;
  const label = method === "EXACT" || method === "RETIME" ? LABELS[method] : `${LABELS[method]}, ${limit}`;
  return {
    method,
    algorithm: BEAM.id,
    label,
    informed: false,
    deterministic: false,
    parameters: { seconds, work },
    budget: null,
    start,
  };
}

export function planSettings(
  variant: Pick<Variant, "method"> & { parameters: unknown; start?: unknown },
  seed: number,
): PlanSettings {
  return {
    ...(variant.parameters as { seconds: number; work?: number }),
    seed,
    freeTiming: variant.method === "FREE_TIMING",
    exact: variant.method === "EXACT",
    retime: (variant.start ?? undefined) as Solution | undefined,
  };
}
