import type { ReactNode } from "react";
import {
  describeSize,
  TARGETS_NOTE,
  visitedTargets,
  type VisitedTarget,
} from "../../../shared/design/visited-targets.ts";
import { fixed, NONE } from "../../ui/format.ts";
import { Card } from "../../ui/layout.tsx";
import { Table, type Column } from "../../ui/table.tsx";
import type { DesignedTour } from "./operations.ts";

const COLUMNS: Column<VisitedTarget>[] = [
  { title: "Name", wraps: true, cell: ({ name }) => name },
  { title: "Row", numeric: true, cell: ({ row }) => row },
  { title: "H", numeric: true, cell: ({ absoluteMagnitude }) => fixed(absoluteMagnitude, 1) },
  {
    title: "Size",
    numeric: true,
    cell: ({ estimatedDiameterM: size }) => (size === null ? NONE : describeSize(size)),
  },
  { title: "U", numeric: true, cell: ({ orbitUncertainty }) => orbitUncertainty ?? NONE },
  { title: "Epoch", numeric: true, cell: ({ epochDate }) => epochDate },
];

export function TargetTable({ tour }: { tour: DesignedTour }): ReactNode {
  return (
    <Card
      title="Targets"
      hint="In visiting order. A dash means that the catalogue does not say."
      note={TARGETS_NOTE}
    >
      <Table label="Targets" columns={COLUMNS} items={visitedTargets(tour)} keyOf={({ row }) => row} />
    </Card>
  );
}
