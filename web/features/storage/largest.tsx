import type { ReactNode } from "react";
import { mutate } from "../../api/client.ts";
import { ConfirmButton } from "../../ui/dialog.tsx";
import { dateTime, fixed, NONE, pluralise } from "../../ui/format.ts";
import { Card, ForScreenReaders, Muted } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Pager, Table } from "../../ui/table.tsx";
import { experimentHref, href } from "../../ui/url.tsx";
import { DELETE_CATALOG, DELETE_EXPERIMENT, type Storage } from "./operations.ts";
import { sizeColumn } from "./size-column.ts";

interface Item {
  readonly id: string;
  readonly name: string;
  readonly address: string;
  readonly owner: { name: string } | null;
  readonly createdAt: string;
  readonly canManage: boolean;
  readonly bytes: number;
}

interface ItemsProps {
  readonly label: string;
  readonly items: readonly Item[];
  /** What else a deletion does. */
  readonly warning: string;
  readonly onDelete: (id: string) => Promise<unknown>;
}

function Items({ label, items, warning, onDelete }: ItemsProps): ReactNode {
  if (items.length === 0) return <Muted>None.</Muted>;
  const deleteButton = ({ id, name }: Item): ReactNode => (
    <ConfirmButton
      label="Delete"
      tone="quiet"
      title="Delete this?"
      verb="Delete permanently"
      onConfirm={() => onDelete(id)}
    >
      <p>
        <strong>{name}</strong> is deleted for good. {warning}
      </p>
    </ConfirmButton>
  );
  return (
    <Table
      label={label}
      items={items}
      keyOf={({ id }) => id}
      columns={[
        { title: "Name", clips: true, cell: ({ name, address }) => <Link href={address}>{name}</Link> },
        { title: "Owner", clips: true, cell: ({ owner }) => owner?.name ?? NONE },
        { title: "Added", cell: ({ createdAt }) => <Muted>{dateTime(createdAt)}</Muted> },
        sizeColumn<Item>("Size", ({ bytes }) => bytes),
        {
          title: <ForScreenReaders>Actions</ForScreenReaders>,
          numeric: true,
          cell: (item) => (item.canManage ? deleteButton(item) : NONE),
        },
      ]}
    />
  );
}

export function LargestExperiments({
  page,
  onChange,
}: {
  page: Storage["experiments"];
  onChange: () => void;
}): ReactNode {
  return (
    <Card title="Experiments and designs" hint="The largest first.">
      <Items
        label="Storage by experiment"
        items={page.nodes.map(({ experiment, bytes }) => ({
          ...experiment,
          bytes,
          address: experimentHref(experiment.id),
        }))}
        warning="Its runs go with it."
        onDelete={(id) => mutate(DELETE_EXPERIMENT, { id }).then(onChange)}
      />
      {page.totalCount > 0 && <Pager page={page} noun="experiment" />}
    </Card>
  );
}

export function LargestFiles({
  page,
  onChange,
}: {
  page: Storage["catalogs"];
  onChange: () => void;
}): ReactNode {
  const items = page.nodes.map(({ catalog, bytes }) => {
    const { id, name, builtIn, size } = catalog;
    const title = name ?? (builtIn ? `${builtIn}, built in` : `Upload ${id}`);
    return {
      ...catalog,
      bytes,
      name: `${title}: ${pluralise(size, "asteroid")}`,
      address: href("/instances/new/", { upload: id }),
    };
  });
  const part =
    items.length < page.totalCount ? `The ${items.length} largest of ${fixed(page.totalCount)}. ` : "";
  return (
    <Card
      title="Catalogues and uploads"
      hint={`${part}An upload that is not saved as a catalogue goes after a day.`}
    >
      <Items
        label="Storage by file"
        items={items}
        warning="Instances keep their asteroids, but a design that still waits for it fails."
        onDelete={(id) => mutate(DELETE_CATALOG, { id }).then(onChange)}
      />
    </Card>
  );
}
