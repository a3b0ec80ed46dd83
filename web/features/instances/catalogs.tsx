import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { mutate } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { Button } from "../../ui/button.tsx";
import { ConfirmButton } from "../../ui/dialog.tsx";
import { Filters, Form, TextField } from "../../ui/field.tsx";
import { fixed } from "../../ui/format.ts";
import { Card, ForScreenReaders, Muted } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Loaded } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";
import { href, instanceHref } from "../../ui/url.tsx";
import { CatalogOffer, DOWNLOADS } from "../paper/downloads.tsx";

const CATALOGS = graphql(`
  query Catalogs {
    catalogs {
      id
      name
      format
      size
      canManage
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteCatalog($id: ID!) {
    deleteCatalog(id: $id)
  }
`);

const EXAMPLE = "demo:30_42";

export function RandomInstanceForm(): ReactNode {
  const [name, setName] = useState("");
  const router = useRouter();
  const downloads = useQuery(DOWNLOADS, {}).data?.downloads;
  return (
    <Card
      title="Open a random instance"
      hint="30_42 draws 30 asteroids with seed 42 from GTOC 11, demo:30_42 from a synthetic belt, and NAME:30_42 from your catalogue."
    >
      <Form onSubmit={() => router.push(instanceHref(name.trim() || EXAMPLE))}>
        <Filters>
          <TextField label="Instance name" placeholder={EXAMPLE} value={name} onChange={setName} />
          <Button type="submit">Open</Button>
        </Filters>
      </Form>
      {downloads && <CatalogOffer downloads={downloads} />}
    </Card>
  );
}

export function Catalogs(): ReactNode {
  return (
    <Card title="Your catalogues" hint="Uploaded files of asteroids, from which instances can be made.">
      <Loaded result={useQuery(CATALOGS, {})}>
        {({ catalogs }) =>
          catalogs.length === 0 ? (
            <Muted>No catalogues yet. Choose Add asteroids, and save the file as a catalogue.</Muted>
          ) : (
            <Table
              label="Catalogues"
              items={catalogs}
              keyOf={({ id }) => id}
              columns={[
                {
                  title: "Name",
                  cell: ({ id, name }) => <Link href={href("/instances/new/", { upload: id })}>{name}</Link>,
                },
                { title: "Format", cell: ({ format }) => format },
                { title: "Asteroids", numeric: true, cell: ({ size }) => fixed(size) },
                {
                  title: "A draw",
                  cell: ({ name, size }) => {
                    const draw = `${name}:${Math.min(size, 10)}_42`;
                    return <Link href={instanceHref(draw)}>{draw}</Link>;
                  },
                },
                {
                  title: <ForScreenReaders>Actions</ForScreenReaders>,
                  numeric: true,
                  cell: ({ id, name, canManage }) =>
                    canManage && (
                      <ConfirmButton
                        label="Delete"
                        tone="quiet"
                        title="Delete this catalogue?"
                        verb="Delete permanently"
                        onConfirm={() => mutate(DELETE, { id })}
                      >
                        <p>
                          No new instances can be drawn from <strong>{name}</strong>. Existing instances keep
                          their asteroids.
                        </p>
                      </ConfirmButton>
                    ),
                },
              ]}
            />
          )
        }
      </Loaded>
    </Card>
  );
}
