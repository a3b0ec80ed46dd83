import type { ReactNode } from "react";
import { RUN_EXPORTS } from "../../../shared/formats/exports.ts";
import { mutate } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { useAction } from "../../api/use-action.ts";
import { Button } from "../../ui/button.tsx";
import { FieldError } from "../../ui/field.tsx";
import { Menu } from "../../ui/menu.tsx";
import { isActive } from "../../ui/status.tsx";
import { runHref } from "../../ui/url.tsx";
import { useViewer } from "../access/viewer.tsx";
import type { Run } from "./live-run.ts";

const CANCEL = graphql(`
  mutation CancelRun($id: ID!) {
    cancelRun(id: $id) {
      id
    }
  }
`);
const RETIME = graphql(`
  mutation RetimeRun($id: ID!, $requestId: String) {
    retimeRun(id: $id, requestId: $requestId) {
      id
    }
  }
`);

export function RunDownloads({ id }: { id: string }): ReactNode {
  const files = Object.entries(RUN_EXPORTS).map(([label, hint]) => ({
    label,
    hint,
    download: `/exports/runs/${id}/${label}`,
  }));
  return <Menu label="Download" items={files} />;
}

export function RunActions({ run: { id, status, legs, bestTour, experiment } }: { run: Run }): ReactNode {
  const action = useAction();
  const { canWrite } = useViewer();
  const retime = async (): Promise<string> => runHref((await mutate(RETIME, { id })).retimeRun.id);
  return (
    <>
      <FieldError>{action.error?.message}</FieldError>
      {legs && <RunDownloads id={id} />}
      {isActive(status)
        ? experiment.canManage && (
            <Button tone="danger" busy={action.busy} onClick={() => action.run(() => mutate(CANCEL, { id }))}>
              Cancel run
            </Button>
          )
        : canWrite &&
          bestTour && (
            <Button
              busy={action.busy}
              title="Keep the order of the asteroids, and optimise all wait and transit times together"
              onClick={() => action.runAndGo(retime)}
            >
              Retime this tour
            </Button>
          )}
    </>
  );
}
