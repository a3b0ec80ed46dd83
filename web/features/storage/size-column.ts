import { fixed } from "../../ui/format.ts";
import type { Column } from "../../ui/table.tsx";

export function sizeColumn<Row>(title: string, bytesOf: (row: Row) => number): Column<Row> {
  return { title, unit: "MB", numeric: true, cell: (row) => fixed(bytesOf(row) / 1e6, 2) };
}
