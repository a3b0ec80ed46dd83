import { memo, type ReactNode } from "react";
import { orbitWarnings } from "../../../shared/design/orbit-warnings.ts";
import type { Itinerary } from "../../../shared/itinerary/itinerary.ts";
import type { Instance } from "../../../shared/problem/instance.ts";
import { Notice } from "../../ui/states.tsx";

export function Warnings({ warnings }: { warnings: readonly string[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="warn">
      {warnings.map((warning, index) => (
        <div key={index}>{warning}</div>
      ))}
    </Notice>
  );
}

/** A run may have been retimed since its design, so its warnings are found again. `tour` is as `LegTable` takes it. */
export const OrbitWarnings = memo(function OrbitWarnings({
  instance: { mission, asteroids },
  itinerary,
  tour,
}: {
  instance: Instance;
  itinerary: Itinerary;
  tour: string;
}): ReactNode {
  const targets = tour.split(" ").map((position) => asteroids[Number(position)]);
  const statesUncertainty = asteroids.some(({ orbitUncertainty }) => orbitUncertainty != null);
  return <Warnings warnings={orbitWarnings(mission, targets, itinerary, statesUncertainty)} />;
});
