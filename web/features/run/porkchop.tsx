import { memo, useMemo, useState, type ReactNode } from "react";
import type { Itinerary } from "../../../shared/itinerary/itinerary.ts";
import { stayBefore } from "../../../shared/itinerary/trajectory.ts";
import { orbitOf } from "../../../shared/problem/ephemeris.ts";
import type { Instance, Mission } from "../../../shared/problem/instance.ts";
import { NO_ARC_KM_PER_S } from "../../../shared/problem/transfer.ts";
import { ChartCard } from "../../ui/chart/chart-card.tsx";
import { axis, frame, type Drawing } from "../../../shared/figures/parts.ts";
import { Select } from "../../ui/field.tsx";
import { fixed } from "../../ui/format.ts";
import type { Theme } from "../../../shared/figures/parts.ts";
import { useUrl } from "../../ui/url.tsx";
import { BANDS, costMap, legCost, spansOf, type LegCost } from "./cost-map.ts";

/** A bound such as 730 would crowd the round number beside it. */
function roundLabels({ token }: Theme): object {
  return { color: token("muted"), hideOverlap: true, showMaxLabel: false };
}

function porkchopDrawing(mission: Mission, leg: number, cost: LegCost | null, flown: number[]): Drawing {
  const { wait, transit } = spansOf(mission, leg);
  const map = cost && costMap(cost, { wait, transit });
  const [low, high] = map?.scale ?? [0, 1];
  return (theme) => ({
    ...frame(theme),
    grid: { ...frame(theme).grid, right: 48 },
    xAxis: {
      type: "value",
      min: wait[0],
      max: wait[1],
      ...axis(theme, "x", "Wait, days"),
      axisLabel: roundLabels(theme),
    },
    yAxis: {
      type: "value",
      min: transit[0],
      max: transit[1],
      ...axis(theme, "y", "Transit, days"),
      splitLine: { show: false },
      axisLabel: roundLabels(theme),
    },
    // It serves as the colour key alone, so it is bound to a series with no data.
    visualMap: {
      show: Boolean(map),
      seriesIndex: 0,
      min: low,
      max: high,
      text: [`${fixed(high)}+`, fixed(low)],
      inRange: { color: BANDS },
      right: 4,
      top: "middle",
      padding: [0, 0, 30, 0],
      itemWidth: 10,
      itemHeight: 120,
      hoverLink: false,
      textStyle: { color: theme.token("muted") },
    },
    series: [
      { type: "scatter", id: "key", data: [] },
      {
        type: "custom",
        id: "map",
        silent: true,
        data: map ? [[wait[0], transit[0]]] : [],
        renderItem(_, { coord }) {
          const [x, y] = coord([wait[0], transit[1]]);
          const [right, bottom] = coord([wait[1], transit[0]]);
          const [width, height] = [right - x, bottom - y];
          return { type: "image", style: { image: map?.image(width, height), x, y, width, height } };
        },
      },
      {
        type: "scatter",
        id: "flown",
        z: 5,
        silent: true,
        clip: false,
        data: map ? [flown] : [],
        symbolSize: 12,
        itemStyle: {
          color: theme.token("sky-chosen"),
          borderColor: theme.token("sky"),
          borderWidth: 2,
          opacity: 1,
        },
      },
    ],
  });
}

function costText(kmPerS: number): string {
  return kmPerS < NO_ARC_KM_PER_S ? `${fixed(kmPerS, 2)} km/s` : "too near the Sun";
}

interface PorkchopProps {
  readonly instance: Instance;
  readonly itinerary: Itinerary | null;
  readonly leg: number;
  /** Positions in the instance. The first leg is from Earth, which has none. */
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
  const { setParams } = useUrl();
  const [pointer, setPointer] = useState<readonly number[] | null>(null);
  const { asteroids, mission } = instance;
  const day = itinerary && stayBefore(itinerary, leg).day;
  const { waitDays = 0, transitDays = 0 } = itinerary?.legs[leg] ?? {};
  const cost = useMemo(() => {
    if (day === null || to === undefined) return null;
    const origin = orbitOf(mission, from === undefined ? undefined : asteroids[from]);
    return legCost(origin, orbitOf(mission, asteroids[to]), day, mission, leg);
  }, [asteroids, mission, from, to, day, leg]);
  const drawing = useMemo(
    () => porkchopDrawing(mission, leg, cost, [waitDays, transitDays]),
    [mission, leg, cost, waitDays, transitDays],
  );
  const [wait, transit] = pointer ?? [waitDays, transitDays];
  return (
    <ChartCard
      title="Porkchop plot"
      hint={mission.timePriceKmPerSPerDay > 0 ? "Burns plus the price of time, km/s" : "Delta-v, km/s"}
      drawing={drawing}
      heightPx={250}
      onPoint={setPointer}
      waiting={!cost && "No tour yet"}
      controls={
        <Select
          inline
          label="Leg of the porkchop plot"
          options={asteroids.map((_, index) => [String(index + 1), `Leg ${index + 1}`] as const)}
          value={String(leg + 1)}
          onChange={(chosen) => setParams({ leg: chosen })}
        />
      }
      note={
        cost
          ? `${pointer ? "Pointer" : "Marked leg"}: wait ${fixed(wait)} days, transit ${fixed(transit)} days, ${costText(cost(wait, transit))}`
          : "The wait and transit of the best tour will be marked."
      }
    />
  );
});
