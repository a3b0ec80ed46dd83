import type { ResultOf } from "gql.tada";
import type { ReactNode } from "react";
import { mutate } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { useAction } from "../../api/use-action.ts";
import { useQuery } from "../../api/use-query.ts";
import { useSubscription } from "../../api/use-subscription.ts";
import { Button, ButtonLink } from "../../ui/button.tsx";
import { counted, megabytes } from "../../ui/format.ts";
import { Card, Row } from "../../ui/layout.tsx";
import { Loaded, Notice, Refused } from "../../ui/states.tsx";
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
export function downloadTerms({ host }: Downloads, bytes: number): string {
  return host
    ? `The server downloads ${megabytes(bytes)} from ${host}, once, and checks the checksum.`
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
              Get the catalogue
            </Button>
          )
        }
      >
        Benchmark instances need the GTOC 11 catalogue. {downloadTerms(downloads, downloads.catalogBytes)}
      </Notice>
      {action.busy && <DownloadProgress />}
      <Refused refusal={action.refusal} />
    </>
  );
}

export function PublishedRuns(): ReactNode {
  const answer = useQuery(DOWNLOADS, {});
  const action = useAction();
  const importRuns = async (): Promise<string> =>
    experimentHref((await mutate(IMPORT_PUBLISHED, {})).importPublishedRuns.experiment.id);
  return (
    <Card title="The published runs" hint="López-Ibáñez, Chicano and Gil-Merino (2022)">
      <p>
        The benchmark&apos;s authors published every evaluation of CEGO, UMM, RS and GNN. Once imported, they
        can be tested against your own runs on the Compare page.
      </p>
      <Loaded answer={answer}>
        {({ downloads, publishedRuns }) =>
          publishedRuns && !action.busy ? (
            <Notice
              tone="good"
              actions={<ButtonLink href={experimentHref(publishedRuns.id)}>Open them</ButtonLink>}
            >
              {counted(publishedRuns.counts.total, "published run")} imported.
            </Notice>
          ) : (
            <Notice>
              {downloadTerms(
                downloads,
                downloads.publishedRunsBytes + (downloads.catalogReady ? 0 : downloads.catalogBytes),
              )}
            </Notice>
          )
        }
      </Loaded>
      <Row>
        <Button busy={action.busy} onClick={() => action.runAndGo(importRuns)}>
          {answer.data?.publishedRuns ? "Import any that are missing" : "Import the published runs"}
        </Button>
      </Row>
      {action.busy && <DownloadProgress />}
      <Refused refusal={action.refusal} />
    </Card>
  );
}
