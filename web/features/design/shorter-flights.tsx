import type { ReactNode } from "react";
import { SHORTER_FLIGHTS_NOTE, type ShorterFlight } from "../../../shared/design/shorter-flights.ts";
import { fixed } from "../../ui/format.ts";
import { Card } from "../../ui/layout.tsx";
import { Table, type Column } from "../../ui/table.tsx";
import type { DesignedTour } from "./operations.ts";

const COLUMNS: Column<ShorterFlight>[] = [
  { title: "Targets", wraps: true, cell: ({ names }) => names.join(" → ") },
  { title: "Launch", numeric: true, cell: ({ launchDate }) => launchDate },
  { title: "Flight", unit: "days", numeric: true, cell: ({ flightDays }) => fixed(flightDays) },
  { title: "Delta-v", unit: "km/s", numeric: true, cell: ({ deltaVKmPerS }) => fixed(deltaVKmPerS, 2) },
];

export function ShorterFlights({ best }: { best: DesignedTour }): ReactNode {
  if (best.shorterFlights.length === 0) return null;
  const flights = [
    { ...best, names: best.tour.map((place) => best.asteroids[place].name) },
    ...best.shorterFlights,
  ];
  return (
    <Card
      title="Shorter flights"
      hint="The best tour, and what it costs to be quicker."
      note={SHORTER_FLIGHTS_NOTE}
    >
      <Table label="Shorter flights" columns={COLUMNS} items={flights} keyOf={(_, index) => index} />
    </Card>
  );
}
