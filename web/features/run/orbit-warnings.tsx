import { memo, type ReactNode } from "react";
import { orbitWarnings } from "../../../shared/design/orbit-warnings.ts";
import type { Itinerary } from "../../../shared/itinerary/itinerary.ts";
import type { Instance } from "../../../shared/problem/instance.ts";
import { Notice } from "../../ui/states.tsx";

export function NoticeList({ lines, tone }: { lines: readonly string[]; tone?: "warn" }): ReactNode {
  if (lines.length === 0) return null;
  return (
    <Notice tone={tone}>
      {lines.map((line, index) => (
        <div key={index}>{line}</div>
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
  return <NoticeList tone="warn" lines={orbitWarnings(mission, targets, itinerary, statesUncertainty)} />;
});
