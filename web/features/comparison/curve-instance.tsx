import type { ReactNode } from "react";
import { Select } from "../../ui/field.tsx";
import { useUrl } from "../../ui/url.tsx";
import type { ComparisonData, View } from "./view.ts";

export function CurveInstance({ figures, view }: { figures: ComparisonData; view: View }): ReactNode {
  const { setParams } = useUrl();
  // A report keeps its choices.
  if (view.input.report) return null;
  const names = figures.rows.map(({ instance }) => [instance, instance] as const);
  return (
    <Select
      inline
      label="Instance to plot"
      options={[["", "All instances"], ...names]}
      value={view.curve ?? ""}
      onChange={(curve) => setParams({ curve, ...(!curve && { single: null }) })}
    />
  );
}
