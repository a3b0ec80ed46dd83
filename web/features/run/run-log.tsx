import type { ReactNode } from "react";
import { graphql } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { Card, Muted } from "../../ui/layout.tsx";
import { Printed } from "../../ui/printed.tsx";

// A query of its own, since the log may come after the run's last update.
const LOG = graphql(`
  query RunLog($id: ID!) {
    run(id: $id) {
      log {
        stderr
        gitCommit
        gitDirty
      }
    }
  }
`);

export function RunLog({ id }: { id: string }): ReactNode {
  const log = useQuery(LOG, { id }).data?.run?.log;
  if (!log) return null;
  const { stderr, gitCommit, gitDirty } = log;
  const commit =
    gitCommit && `Git commit ${gitCommit}${gitDirty ? ", with changes that were not committed" : ""}`;
  return (
    <Card title="The end of the program's stderr" note={commit}>
      {stderr ? <Printed label="Printed text" text={stderr} /> : <Muted>It printed nothing there.</Muted>}
    </Card>
  );
}
