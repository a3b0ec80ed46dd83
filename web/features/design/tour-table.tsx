import type { ReactNode } from "react";
import { DAYS_PER_YEAR } from "../../../shared/design/headline.ts";
import { fixed, NONE } from "../../ui/format.ts";
import { Card } from "../../ui/layout.tsx";
import { Table, type Column } from "../../ui/table.tsx";
import { RowChoice } from "../run/leg-table.tsx";
import type { DesignedTour } from "./operations.ts";

export function TourTable({
  tours,
  chosen,
  note,
}: {
  tours: readonly DesignedTour[];
  chosen: number;
  note: string;
}): ReactNode {
  const columns: Column<DesignedTour>[] = [
    { title: "Tour", cell: (_, index) => <RowChoice noun="Tour" index={index} chosen={chosen} /> },
    {
      title: "Delta-v",
      unit: "km/s",
      numeric: true,
      cell: (tour) => <strong>{fixed(tour.deltaVKmPerS, 2)}</strong>,
    },
    { title: "Launch", numeric: true, cell: (tour) => tour.launchDate },
    { title: "Launch v∞", unit: "km/s", numeric: true, cell: (tour) => fixed(tour.launchSpeedKmPerS, 2) },
    {
      title: "Duration",
      unit: "years",
      numeric: true,
      cell: (tour) => fixed(tour.flightDays / DAYS_PER_YEAR, 1),
    },
    {
      title: "Targets",
      wraps: true,
      cell: ({ tour, asteroids }) => tour.map((place) => asteroids[place].name).join(" → "),
    },
    { title: "Warnings", numeric: true, cell: (tour) => tour.warnings.length },
    { title: "Limited by", wraps: true, cell: (tour) => tour.limitedBy.join(", ") || NONE },
  ];
  return (
    <Card
      title="Tours"
      hint="The best, and its alternatives. Choose one to see it and download it."
      note={note}
    >
      <Table
        label="Tours"
        columns={columns}
        items={tours}
        keyOf={(_, index) => index}
        isChosen={(_, index) => index === chosen}
      />
    </Card>
  );
}
