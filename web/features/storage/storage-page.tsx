"use client";

import { useReducer, type ReactNode } from "react";
import { useQuery } from "../../api/use-query.ts";
import { Button } from "../../ui/button.tsx";
import { megabytes } from "../../ui/format.ts";
import { Page } from "../../ui/layout.tsx";
import { Loaded } from "../../ui/states.tsx";
import { pageVariables } from "../../ui/table.tsx";
import { useUrl } from "../../ui/url.tsx";
import { LargestExperiments, LargestFiles } from "./largest.tsx";
import { MemberStorage } from "./member-storage.tsx";
import { STORAGE } from "./operations.ts";

export function StoragePage(): ReactNode {
  // Measuring reads whole tables, which is too much to do at every run that ends.
  const [measurements, measure] = useReducer((count: number) => count + 1, 0);
  const result = useQuery(STORAGE, pageVariables(useUrl().params), String(measurements));
  const onDisk = result.data
    ? `The database takes ${megabytes(result.data.storage.databaseBytes)} on disk. `
    : "";
  return (
    <Page
      title="Storage"
      parent={{ href: "/team/", label: "Team" }}
      lead={`${onDisk}What you delete makes room for new data, but the database's files seldom shrink.`}
      actions={<Button onClick={measure}>Measure again</Button>}
    >
      <Loaded result={result}>
        {({ storage }) => (
          <>
            <MemberStorage members={storage.members} onChange={measure} />
            <LargestExperiments page={storage.experiments} onChange={measure} />
            <LargestFiles page={storage.catalogs} onChange={measure} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
