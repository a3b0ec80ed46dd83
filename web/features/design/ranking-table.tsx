import type { ReactNode } from "react";
import { modelNote } from "../../../shared/design/advice.ts";
import { rankingCsv, rankingRow, type RankingRow } from "../../../shared/design/ranking.ts";
import { describeSize } from "../../../shared/design/visited-targets.ts";
import { Button } from "../../ui/button.tsx";
import { fixed, NONE } from "../../ui/format.ts";
import { Card } from "../../ui/layout.tsx";
import { saveFile } from "../../ui/save-file.ts";
import { Table, useSorting, type Column } from "../../ui/table.tsx";
import { RowChoice } from "../run/leg-table.tsx";
import type { Design } from "./operations.ts";

/** Those that sort, by their names in the URL. */
const COLUMNS = {
  name: { title: "Target", wraps: true, cell: ({ name }) => name },
  deltaVKmPerS: {
    title: "Delta-v",
    unit: "km/s",
    cell: (row) => <strong>{fixed(row.deltaVKmPerS, 2)}</strong>,
  },
  estimatedDiameterM: {
    title: "Size",
    cell: ({ estimatedDiameterM: size }) => (size === null ? NONE : describeSize(size)),
  },
  orbitUncertainty: { title: "U", cell: (row) => row.orbitUncertainty ?? NONE },
  launchDate: { title: "Launch", cell: (row) => row.launchDate },
  arrivalDate: { title: "Arrival", cell: (row) => row.arrivalDate },
  returnDate: { title: "Return", cell: (row) => row.returnDate ?? NONE },
  flightDays: { title: "Flight", unit: "days", cell: (row) => fixed(row.flightDays) },
  c3Km2PerS2: { title: "C3", unit: "km²/s²", cell: (row) => fixed(row.c3Km2PerS2, 1) },
  propellantKg: { title: "Propellant", unit: "kg", cell: (row) => fixed(row.propellantKg) },
} satisfies Partial<Record<keyof RankingRow, Column<RankingRow>>>;
const KEYS = Object.keys(COLUMNS) as (keyof typeof COLUMNS)[];

/** A row without the figure comes last, in either direction. */
function compare(one: string | number | null, other: string | number | null, sign: number): number {
  if (one === null || other === null) return Number(one === null) - Number(other === null);
  if (typeof one === "number") return sign * (one - Number(other));
  return sign * one.localeCompare(String(other), "en", { numeric: true });
}

/** For tours of one visit: other targets, or other launches to the same one. */
export function RankingTable({
  design: { mission, tours },
  chosen,
}: {
  design: Design;
  chosen: number;
}): ReactNode {
  const { orderBy, descending, sortBy } = useSorting(KEYS);
  const rows = tours.map((tour, place) => rankingRow(mission, tour, place));
  if (orderBy !== "ID") rows.sort((a, b) => compare(a[orderBy], b[orderBy], descending ? -1 : 1));
  const columns: Column<RankingRow>[] = [
    { title: "Rank", cell: ({ rank }) => <RowChoice noun="Tour" index={rank - 1} chosen={chosen} /> },
    ...KEYS.map((key) => ({
      ...COLUMNS[key],
      numeric: key === "name" ? undefined : true,
      sort: sortBy(key),
    })),
    { title: "Warnings", numeric: true, cell: ({ warnings }) => warnings.length },
    { title: "Limited by", wraps: true, cell: ({ rank }) => tours[rank - 1].limitedBy.join(", ") || NONE },
  ];
  const save = (): void =>
    saveFile("ranking.csv", new Blob([rankingCsv(mission, tours)], { type: "text/csv" }));
  return (
    <Card
      title="Ranking"
      hint="Choose a row to see that tour and download it. A title sorts the table."
      note={modelNote(mission)}
      actions={<Button onClick={save}>Save as CSV</Button>}
    >
      <Table
        label="Ranking"
        columns={columns}
        items={rows}
        keyOf={({ rank }) => rank}
        isChosen={({ rank }) => rank === chosen + 1}
      />
    </Card>
  );
}
