"use client";

import type { ReactNode } from "react";
import { ButtonLink } from "../../ui/button.tsx";
import { Card, Page, Split } from "../../ui/layout.tsx";
import { Facts } from "../../ui/status.tsx";
import { useUrl } from "../../ui/url.tsx";
import { RequireWriteAccess } from "../access/viewer.tsx";
import { ElementsPicker, ElementsReading } from "./elements-drop.tsx";
import { Upload } from "./upload.tsx";
import { useElementsFile, type ElementsFile } from "./use-elements-file.ts";

const FORMATS = [
  ["A table", "CSV or .xlsx with a name, epoch, a, e, i, node, perihelion and mean anomaly"],
  ["JPL", "Small-Body Database answers as CSV or JSON, the ELEMENTS tables, and Horizons elements"],
  ["MPC", "MPCORB.DAT and the comet list, or their JSON; the lists of Amors and Atens"],
  ["Others", "OEF from ESA, NEODyS or AstDyS; Lowell's astorb.dat; NASA's NeoWs; Sorcha; OpenOrb"],
  ["GTOC", "The asteroid lists of GTOC 4, 5, 11 and 12"],
] as const;

function FilePicker({ source }: { source: ElementsFile }): ReactNode {
  return (
    <Split>
      <Card title="Orbital elements" hint="You see a preview before anything is added.">
        <ElementsPicker source={source} />
        {source.error && <ElementsReading source={source} />}
      </Card>
      <Card title="Supported formats" hint="The format is detected automatically.">
        <Facts facts={FORMATS} />
      </Card>
    </Split>
  );
}

export function AddAsteroidsPage(): ReactNode {
  const { params, setParams } = useUrl();
  const id = params.get("upload");
  const source = useElementsFile((upload) => setParams({ upload }));
  return (
    <Page
      title="Add asteroids"
      parent={{ href: "/instances/", label: "All instances" }}
      lead="Pick asteroids for an instance, or save a whole file as a catalogue to draw from."
      actions={id && <ButtonLink href="/instances/new/">Use another file</ButtonLink>}
    >
      <RequireWriteAccess>
        {id ? <Upload key={id} id={id} source={source} /> : <FilePicker source={source} />}
      </RequireWriteAccess>
    </Page>
  );
}
