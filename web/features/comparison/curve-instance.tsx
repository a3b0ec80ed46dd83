import type { ReactNode } from "react";
import { Select } from "../../ui/field.tsx";
import { useUrl } from "../../ui/url.tsx";
import type { Figures, View } from "./view.ts";

export function CurveInstance({ figures, view }: { figures: Figures; view: View }): ReactNode {
  const { setParams } = useUrl();
  const names = figures.rows.map(({ instance }) => [instance, instance] as const);
  return (
    <Select
      inline
      label="Instance of the curves"
      options={[["", "All instances"], ...names]}
      value={view.curve ?? ""}
      onChange={(curve) => setParams({ curve, ...(!curve && { single: null }) })}
    />
  );
}
