import type { ResultOf } from "gql.tada";
import type { ReactNode } from "react";
import { mutate } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { useAction } from "../../api/use-action.ts";
import { useQuery } from "../../api/use-query.ts";
import { useSubscription } from "../../api/use-subscription.ts";
import { Button, ButtonLink } from "../../ui/button.tsx";
import { pluralise, megabytes } from "../../ui/format.ts";
import { Card, Row } from "../../ui/layout.tsx";
import { Loaded, Notice, ErrorNotice } from "../../ui/states.tsx";
import { StepProgress } from "../../ui/status.tsx";
import { experimentHref } from "../../ui/url.tsx";
import { useViewer } from "../access/viewer.tsx";

export const DOWNLOADS = graphql(`
  query Downloads {
    downloads {
      host
      catalogReady
      catalogBytes
      publishedRunsBytes
    }
    publishedRuns {
      id
      counts {
        total
      }
    }
  }
`);
const PROGRESS = graphql(`
  subscription DownloadProgress {
    downloadsUpdated {
      step
      progress
    }
  }
`);
const FETCH_CATALOG = graphql(`
  mutation FetchCatalog {
    fetchCatalog {
      catalogReady
    }
  }
`);
const IMPORT_PUBLISHED = graphql(`
  mutation ImportPublishedRuns {
    importPublishedRuns {
      experiment {
        id
      }
    }
  }
`);

type Downloads = ResultOf<typeof DOWNLOADS>["downloads"];

/** Says what a button will fetch and from where, before it is pressed. */
export function downloadNotice({ host }: Downloads, bytes: number): string {
  return host
    ? `The server downloads ${megabytes(bytes)} from ${host}, once, and verifies its checksum.`
    : `The server reads ${megabytes(bytes)} from its local data folder.`;
}

export function DownloadProgress(): ReactNode {
  const { step, progress = null } = useSubscription(PROGRESS, {}).data?.downloadsUpdated ?? {};
  return <StepProgress step={step ?? "Working"} progress={progress} />;
}

export function CatalogOffer({ downloads }: { downloads: Downloads }): ReactNode {
  const action = useAction();
  const { canWrite } = useViewer();
  if (downloads.catalogReady) return null;
  return (
    <>
      <Notice
        actions={
          canWrite && (
            <Button busy={action.busy} onClick={() => action.run(() => mutate(FETCH_CATALOG, {}))}>
              Download the catalogue
            </Button>
          )
        }
      >
        Benchmark instances need the GTOC 11 catalogue. {downloadNotice(downloads, downloads.catalogBytes)}
      </Notice>
      {action.busy && <DownloadProgress />}
      <ErrorNotice error={action.error} />
    </>
  );
}

export function PublishedRuns(): ReactNode {
  const result = useQuery(DOWNLOADS, {});
  const action = useAction();
  const importRuns = async (): Promise<string> =>
    experimentHref((await mutate(IMPORT_PUBLISHED, {})).importPublishedRuns.experiment.id);
  return (
    <Card title="The published runs" hint="López-Ibáñez, Chicano and Gil-Merino (2022)">
      <p>
        The benchmark&apos;s authors published every evaluation of CEGO, UMM, RS and GNN. Once imported, they
        can be tested against your own runs on the Compare page.
      </p>
      <Loaded result={result}>
        {({ downloads, publishedRuns }) =>
          publishedRuns && !action.busy ? (
            <Notice
              tone="good"
              actions={<ButtonLink href={experimentHref(publishedRuns.id)}>View the runs</ButtonLink>}
            >
              {pluralise(publishedRuns.counts.total, "published run")} imported.
            </Notice>
          ) : (
            <Notice>
              {downloadNotice(
                downloads,
                downloads.publishedRunsBytes + (downloads.catalogReady ? 0 : downloads.catalogBytes),
              )}
            </Notice>
          )
        }
      </Loaded>
      <Row>
        <Button busy={action.busy} onClick={() => action.runAndGo(importRuns)}>
          {result.data?.publishedRuns ? "Import missing runs" : "Import the published runs"}
        </Button>
      </Row>
      {action.busy && <DownloadProgress />}
      <ErrorNotice error={action.error} />
    </Card>
  );
}
