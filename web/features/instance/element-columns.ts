import type { Asteroid } from "../../../shared/problem/instance.ts";
import { fixed } from "../../ui/format.ts";
import type { Column } from "../../ui/table.tsx";

export const ELEMENT_COLUMNS: readonly Column<Asteroid>[] = [
  { title: "Name", clips: true, cell: ({ name }) => name },
  { title: "a", unit: "au", numeric: true, cell: ({ aAu }) => fixed(aAu, 4) },
  { title: "e", numeric: true, cell: ({ e }) => fixed(e, 4) },
  { title: "i", unit: "°", numeric: true, cell: ({ iDeg }) => fixed(iDeg, 2) },
  { title: "Node", unit: "°", numeric: true, cell: ({ nodeDeg }) => fixed(nodeDeg, 2) },
  { title: "Perihelion", unit: "°", numeric: true, cell: ({ periDeg }) => fixed(periDeg, 2) },
  { title: "Mean anomaly", unit: "°", numeric: true, cell: ({ meanAnomalyDeg }) => fixed(meanAnomalyDeg, 2) },
  { title: "Epoch", unit: "MJD", numeric: true, cell: ({ epochMjd }) => epochMjd.toFixed(1) },
];
