import type { ReactNode } from "react";
import { fixed, NONE, pluralise } from "../../ui/format.ts";
import { Card, Muted } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { SmallPrint, Table, type Column } from "../../ui/table.tsx";
import { experimentHref } from "../../ui/url.tsx";
import type { Standings } from "./operations.ts";

type Entry = Standings["standings"][number] & Standings["series"][number] & { runs: number[] };

function runsText(runs: readonly number[]): string {
  const [least, most] = [Math.min(...runs), Math.max(...runs)];
  return `${least === most ? "" : `${fixed(least)}–`}${pluralise(most, "run")} on each instance`;
}

export function Ranking({
  figures: { series, standings, rows, baseline },
}: {
  figures: Standings;
}): ReactNode {
  const entries = series
    .map((one, column): Entry => ({
      ...one,
      ...standings[column],
      runs: rows.map(({ cells }) => cells[column].runs),
    }))
    // A copy of another entry's runs has no rank of its own.
    .sort(
      (a, b) => (a.meanRank ?? Infinity) - (b.meanRank ?? Infinity) || (a.meanArpd ?? 0) - (b.meanArpd ?? 0),
    );
  const columns: Column<Entry>[] = [
    {
      title: "Place",
      width: "4rem",
      numeric: true,
      cell: ({ meanRank }) =>
        meanRank === null ? NONE : entries.findIndex((other) => other.meanRank === meanRank) + 1,
    },
    {
      title: "Algorithm",
      wraps: true,
      cell: ({ label, copyOf, runs, variants: [{ experiment }, ...others] }) => (
        <>
          <Link href={experimentHref(experiment.id)}>{label}</Link>
          <SmallPrint>
            {`${runsText(runs)}, in ${experiment.name} #${experiment.id}`}
            {experiment.owner && `, by ${experiment.owner.name}`}
            {others.length > 0 && `, and ${others.length} more`}
            {copyOf && `; the same runs as ${series.find(({ id }) => id === copyOf)?.label}`}
          </SmallPrint>
        </>
      ),
    },
    { title: "Mean rank", numeric: true, cell: ({ meanRank }) => fixed(meanRank, 2) },
    { title: "Above the best", unit: "%", numeric: true, cell: ({ meanArpd }) => fixed(meanArpd, 2) },
    {
      title: "Won–tied–lost",
      unit: `against ${baseline?.label}`,
      numeric: true,
      cell: ({ id, wins, ties, losses }) =>
        id === baseline?.id ? (
          <Muted>baseline</Muted>
        ) : wins + ties + losses > 0 ? (
          `${wins}–${ties}–${losses}`
        ) : (
          NONE
        ),
    },
  ];
  return (
    <Card
      title="Ranking"
      hint="By mean rank over the instances. Neighbours often do not differ significantly."
      note={`Above the best: how far its mean is above the best tour that any of these found, averaged over the instances (ARPD). Won–tied–lost: the instances on which it is significantly better than ${baseline?.label}, neither, or worse.`}
    >
      <Table label="Ranking" items={entries} keyOf={({ id }) => id} columns={columns} />
    </Card>
  );
}
