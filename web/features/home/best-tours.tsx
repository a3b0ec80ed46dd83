import type { ReactNode } from "react";
import { ButtonLink } from "../../ui/button.tsx";
import { fixed, signedPercent } from "../../ui/format.ts";
import { Card } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { AlgorithmName } from "../../ui/series.tsx";
import { Empty } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";
import { instanceHref, runHref } from "../../ui/url.tsx";
import type { Overview } from "./overview.ts";

export function BestTours({ instances }: { instances: Overview["instances"]["nodes"] }): ReactNode {
  const tours = instances.flatMap(({ name, bestRun }) => (bestRun ? [{ name, ...bestRun }] : []));
  return (
    <Card
      title="Best tours"
      actions={
        <ButtonLink tone="quiet" href="/instances/">
          All instances
        </ButtonLink>
      }
      note="Under the objective arp-2022."
    >
      {tours.length === 0 ? (
        <Empty title="No tour yet">The best of each instance appears here when a run ends.</Empty>
      ) : (
        <Table
          label="Best tours"
          items={tours}
          keyOf={({ name }) => name}
          columns={[
            {
              title: "Instance",
              clips: true,
              cell: ({ name }) => <Link href={instanceHref(name)}>{name}</Link>,
            },
            {
              title: "Value",
              unit: "km/s",
              numeric: true,
              cell: ({ id, bestValue }) => <Link href={runHref(id)}>{fixed(bestValue, 2)}</Link>,
            },
            {
              title: "Gap to paper",
              numeric: true,
              cell: ({ gapToPaperPercent }) => signedPercent(gapToPaperPercent),
            },
            { title: "Found by", clips: true, cell: ({ variant }) => <AlgorithmName {...variant} /> },
          ]}
        />
      )}
    </Card>
  );
}
