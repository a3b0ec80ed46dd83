"use client";

import { useState, type ReactNode } from "react";
import { findAlgorithm } from "../../../shared/algorithms/registry.ts";
import {
  PAPER_BUDGET,
  PAPER_CITATION,
  PAPER_COLUMNS,
  PAPER_REPETITIONS,
} from "../../../shared/paper/tables.ts";
import { PAPER_INSTANCES } from "../../../shared/problem/generator.ts";
import { mutate } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { useAction } from "../../api/use-action.ts";
import { useQuery } from "../../api/use-query.ts";
import { Button } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/field.tsx";
import { fixed } from "../../ui/format.ts";
import { Card, Page, Row, Split } from "../../ui/layout.tsx";
import { Loaded, Notice, ErrorNotice } from "../../ui/states.tsx";
import { Facts } from "../../ui/status.tsx";
import { href } from "../../ui/url.tsx";
import { RequireWriteAccess } from "../access/viewer.tsx";
import { DownloadProgress, DOWNLOADS, downloadNotice, PublishedRuns } from "./downloads.tsx";

const REPRODUCE = graphql(`
  mutation ReproducePaper($input: ReproductionInput, $requestId: String) {
    reproducePaper(input: $input, requestId: $requestId) {
      id
    }
  }
`);

function Protocol(): ReactNode {
  const result = useQuery(DOWNLOADS, {});
  const [withCego, setWithCego] = useState(true);
  const action = useAction();
  const [uninformed, informed] = [PAPER_COLUMNS.UNINFORMED, PAPER_COLUMNS.INFORMED].map((ids) =>
    ids.filter((id) => withCego || id !== "cego"),
  );
  const columns = [...uninformed, ...informed];
  const runs =
    PAPER_INSTANCES.length *
    columns.reduce((sum, id) => sum + (findAlgorithm(id).deterministic ? 1 : PAPER_REPETITIONS), 0);
  const start = async (): Promise<string> => {
    const { reproducePaper } = await mutate(REPRODUCE, {
      input: withCego ? null : { algorithms: [...new Set(columns)] },
    });
    return href("/experiment/", { id: reproducePaper.id, setting: "UNINFORMED" });
  };
  return (
    <Card
      title="The protocol"
      hint="Starting it again opens the same experiment, and resumes it if it was cancelled."
    >
      <Facts
        facts={[
          ["Instances", `${PAPER_INSTANCES.length} instances from GTOC 11, n = 10 to 30`],
          ["Uninformed", uninformed.join(", ").toUpperCase()],
          ["Informed", informed.join(", ").toUpperCase()],
          [
            "Per algorithm and instance",
            `${PAPER_REPETITIONS} runs of ${PAPER_BUDGET} evaluations; GNN runs once`,
          ],
          ["Total", <strong key="runs">{fixed(runs)} runs</strong>],
        ]}
      />
      <Checkbox
        label="Include CEGO, which takes most of the time and runs last"
        value={withCego}
        onChange={setWithCego}
      />
      <Loaded result={result}>
        {({ downloads }) => (
          <>
            <Notice>
              {downloads.catalogReady
                ? "The GTOC 11 catalogue is already downloaded."
                : `It needs the GTOC 11 catalogue. ${downloadNotice(downloads, downloads.catalogBytes)}`}
            </Notice>
            <Row>
              <Button tone="primary" icon="play" busy={action.busy} onClick={() => action.runAndGo(start)}>
                {downloads.catalogReady ? "Start the reproduction" : "Download and start"}
              </Button>
            </Row>
          </>
        )}
      </Loaded>
      {action.busy && <DownloadProgress />}
      <ErrorNotice error={action.error} />
    </Card>
  );
}

export function ReproducePage(): ReactNode {
  return (
    <Page title="Reproduce the paper" parent={{ href: "/", label: "Overview" }} lead={PAPER_CITATION}>
      <RequireWriteAccess>
        <Split>
          <Protocol />
          <div>
            <PublishedRuns />
          </div>
        </Split>
      </RequireWriteAccess>
    </Page>
  );
}
