import { memo, useMemo, useState, type ReactNode } from "react";
import type { Itinerary } from "../../../shared/itinerary/itinerary.ts";
import { stayBefore } from "../../../shared/itinerary/trajectory.ts";
import { legCount } from "../../../shared/problem/designed-mission.ts";
import { orbitOf } from "../../../shared/problem/ephemeris.ts";
import type { Instance } from "../../../shared/problem/instance.ts";
import { ChartCard } from "../../ui/chart/chart-card.tsx";
import { Select } from "../../ui/field.tsx";
import { fixed, missionDate } from "../../ui/format.ts";
import { oneOf, useUrl } from "../../ui/url.tsx";
import { costMap, legCost, spansOf, type Layer, type LegFigures } from "./cost-map.ts";
import { porkchopDrawing } from "./porkchop-drawing.ts";

const LAYERS: Record<Layer, readonly [name: string, unit: string]> = {
  cost: ["Delta-v", "km/s"],
  c3: ["C3", "km²/s²"],
  arrival: ["Arrival speed", "km/s"],
};

function describeFigures({ cost, c3, arrival }: LegFigures, isLaunch: boolean): string {
  if (Number.isNaN(cost)) return "too near the Sun";
  return `${fixed(cost, 2)} km/s${isLaunch ? `, C3 ${fixed(c3, 1)} km²/s²` : ""}, arriving at ${fixed(arrival, 2)} km/s`;
}

interface PorkchopProps {
  readonly instance: Instance;
  readonly itinerary: Itinerary | null;
  readonly leg: number;
  /** Positions in the instance. Earth has none. */
  readonly from: number | undefined;
  readonly to: number | undefined;
}

export const Porkchop = memo(function Porkchop({
  instance,
  itinerary,
  leg,
  from,
  to,
}: PorkchopProps): ReactNode {
  const { params, setParams } = useUrl();
  const [pointer, setPointer] = useState<readonly number[] | null>(null);
  const { asteroids, mission } = instance;
  const isLaunch = leg === 0;
  const layers: Layer[] = isLaunch ? ["cost", "c3", "arrival"] : ["cost", "arrival"];
  const layer = oneOf(params.get("layer"), layers) ?? "cost";
  const day = itinerary && stayBefore(itinerary, leg).day;
  const firstMjd = mission.startMjd + (day ?? 0);
  const { waitDays = 0, transitDays = 0 } = itinerary?.legs[leg] ?? {};
  const spans = useMemo(() => spansOf(mission, leg, waitDays), [mission, leg, waitDays]);
  const cost = useMemo(() => {
    if (day === null) return null;
    const ends = [from, to].map((position) =>
      orbitOf(mission, position === undefined ? undefined : asteroids[position]),
    );
    return legCost(ends, day, mission, { isLaunch, isReturn: to === undefined });
  }, [asteroids, mission, from, to, day, isLaunch]);
  const map = useMemo(() => cost && costMap(cost, spans), [cost, spans]);
  const drawing = useMemo(
    () =>
      porkchopDrawing(spans, firstMjd, map && Float64Array.from(map, (cell) => cell[layer]), [
        waitDays,
        transitDays,
      ]),
    [spans, firstMjd, map, layer, waitDays, transitDays],
  );
  const [wait, transit] = pointer ?? [waitDays, transitDays];
  const dates = `${missionDate(firstMjd + wait)} to ${missionDate(firstMjd + wait + transit)}`;
  const isPriced = layer === "cost" && mission.timePriceKmPerSPerDay > 0;
  return (
    <ChartCard
      title="Porkchop plot"
      hint={isPriced ? "Burns plus the price of time, km/s" : LAYERS[layer].join(", ")}
      drawing={drawing}
      heightPx={250}
      onPoint={setPointer}
      waiting={!cost && "No tour yet"}
      controls={
        <>
          <Select
            inline
            label="Leg of the porkchop plot"
            options={Array.from(
              { length: legCount(mission, asteroids.length) },
              (_, index) => [String(index + 1), `Leg ${index + 1}`] as const,
            )}
            value={String(leg + 1)}
            onChange={(chosen) => setParams({ leg: chosen })}
          />
          <Select
            inline
            label="Layer of the porkchop plot"
            options={layers.map((key) => [key, LAYERS[key][0]] as const)}
            value={layer}
            onChange={(chosen) => setParams({ layer: chosen })}
          />
        </>
      }
      note={
        cost
          ? `${pointer ? "Pointer" : "Marked leg"}: ${dates}, wait ${fixed(wait)} days, transit ${fixed(transit)} days, ${describeFigures(cost(wait, transit), isLaunch)}`
          : "The wait and transit of the best tour will be marked."
      }
    />
  );
});
