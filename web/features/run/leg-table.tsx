import { memo, type ReactNode } from "react";
import type { Itinerary, ItineraryLeg } from "../../../shared/itinerary/itinerary.ts";
import { fixed, missionDate } from "../../ui/format.ts";
import { Card } from "../../ui/layout.tsx";
import { Table, type Column } from "../../ui/table.tsx";
import { useUrl } from "../../ui/url.tsx";
import styles from "./run.module.css";

/** Puts the row's number in the URL, under its noun. */
export function RowChoice({
  noun,
  index,
  chosen,
}: {
  noun: string;
  index: number;
  chosen: number;
}): ReactNode {
  const { setParams } = useUrl();
  const name = noun.toLowerCase();
  return (
    <label className={styles.leg}>
      <input
        type="radio"
        name={name}
        aria-label={`${noun} ${index + 1}`}
        checked={index === chosen}
        onChange={() => setParams({ [name]: String(index + 1) })}
      />
      {index + 1}
    </label>
  );
}

const REVOLUTIONS: Column<ItineraryLeg> = {
  title: "Revolutions",
  numeric: true,
  cell: (leg) => leg.revolutions,
};

const PROPELLANT: Column<ItineraryLeg>[] = [
  { title: "To leave", unit: "kg", numeric: true, cell: (leg) => fixed(leg.departurePropellantKg, 1) },
  { title: "To stop", unit: "kg", numeric: true, cell: (leg) => fixed(leg.arrivalPropellantKg, 1) },
];

export const LegTable = memo(function LegTable({
  itinerary,
  chosenLeg,
  tour,
}: {
  itinerary: Itinerary;
  chosenLeg: number;
  tour: string;
}): ReactNode {
  const [{ revolutions, launcherKmPerS, departurePropellantKg }] = itinerary.legs;
  const { entrySpeedKmPerS, arrival: last } = itinerary.legs[itinerary.legs.length - 1];
  const dearest = Math.max(...itinerary.legs.map(({ deltaVKmPerS }) => deltaVKmPerS));
  const columns: Column<ItineraryLeg>[] = [
    { title: "Leg", cell: (_, index) => <RowChoice noun="Leg" index={index} chosen={chosenLeg} /> },
    { title: "From", clips: true, cell: ({ from }) => from },
    { title: "To", clips: true, cell: ({ to }) => to },
    { title: "Wait", unit: "days", numeric: true, cell: ({ waitDays }) => fixed(waitDays, 1) },
    { title: "Departure", numeric: true, cell: ({ departure }) => missionDate(departure.mjd) },
    { title: "Transit", unit: "days", numeric: true, cell: ({ transitDays }) => fixed(transitDays, 1) },
    ...(revolutions === undefined ? [] : [REVOLUTIONS]),
    { title: "Arrival", numeric: true, cell: ({ arrival }) => missionDate(arrival.mjd) },
    {
      title: "Departure burn",
      unit: "km/s",
      numeric: true,
      cell: (leg) => fixed(leg.departureCostKmPerS ?? leg.departure.deltaVKmPerS, 2),
    },
    {
      title: "Arrival burn",
      unit: "km/s",
      numeric: true,
      cell: (leg) => fixed(leg.arrivalCostKmPerS ?? leg.arrival.deltaVKmPerS, 2),
    },
    {
      title: "Delta-v",
      unit: "km/s",
      numeric: true,
      cell: ({ deltaVKmPerS }) => (
        <span className={styles.share}>
          <i style={{ transform: `scaleX(${deltaVKmPerS / dearest})` }} />
          <strong>{fixed(deltaVKmPerS, 2)}</strong>
        </span>
      ),
    },
    ...(departurePropellantKg === undefined ? [] : PROPELLANT),
  ];
  return (
    <Card
      title="Legs"
      hint="Choose a leg to see it in the trajectory and the porkchop plot. Dates are in TDB."
      note={
        <>
          {Boolean(launcherKmPerS) &&
            `The launcher gives ${fixed(launcherKmPerS, 2)} km/s of v∞, which the first burn leaves out. `}
          {entrySpeedKmPerS !== undefined &&
            `The craft returns with a v∞ of ${fixed(last.deltaVKmPerS, 2)} km/s, and enters at ${fixed(entrySpeedKmPerS, 2)}. `}
          The tour, as 0-based positions in the instance: <code>{tour}</code>
        </>
      }
    >
      <Table
        label="Legs"
        columns={columns}
        items={itinerary.legs}
        keyOf={(_, index) => index}
        isChosen={(_, index) => index === chosenLeg}
      />
    </Card>
  );
});
