"use client";

import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { mutate } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { Button, ButtonLink } from "../../ui/button.tsx";
import { ConfirmButton } from "../../ui/dialog.tsx";
import { dateTime } from "../../ui/format.ts";
import { Muted, Notes, Page, Row } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Notice, PagePlaceholder } from "../../ui/states.tsx";
import { experimentHref, useUrl } from "../../ui/url.tsx";
import { useChosenExperiments } from "../comparison/chosen-experiments.ts";
import { ComparisonView } from "../comparison/comparison.tsx";
import { ReportDialog } from "../comparison/save-report.tsx";
import { viewHref, type View } from "../comparison/view.ts";

const REPORT = graphql(`
  query Report($id: ID!) {
    report(id: $id) {
      name
      notes
      createdAt
      canManage
      choices
      deletedExperiments
      owner {
        name
      }
    }
  }
`);
const UPDATE = graphql(`
  mutation UpdateReport($id: ID!, $input: UpdateReportInput!) {
    updateReport(id: $id, input: $input) {
      id
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteReport($id: ID!) {
    deleteReport(id: $id)
  }
`);

function Sources({ ids }: { ids: readonly string[] }): ReactNode {
  const experiments = useChosenExperiments(ids).data ?? [];
  return (
    <Row>
      <Muted>Compares</Muted>
      {experiments.map(({ id, name }) => (
        <Link key={id} href={experimentHref(id)}>{`${name} #${id}`}</Link>
      ))}
    </Row>
  );
}

export function ReportPage(): ReactNode {
  const id = useUrl().params.get("id") ?? "";
  const { data, error } = useQuery(REPORT, { id });
  const [editing, setEditing] = useState(false);
  const router = useRouter();
  const report = data?.report;
  const view = report?.choices as View | null | undefined;
  if (!report)
    return <PagePlaceholder noun="report" listHref="/reports/" missing={report === null} error={error} />;
  const { name, notes, createdAt, owner, canManage, deletedExperiments } = report;
  const actions = (
    <>
      {view && <ButtonLink href={viewHref(view)}>Open in Compare</ButtonLink>}
      {canManage && (
        <>
          <Button onClick={() => setEditing(true)}>Edit</Button>
          <ConfirmButton
            label="Delete"
            title="Delete this report?"
            verb="Delete permanently"
            onConfirm={() => mutate(DELETE, { id }).then(() => router.replace("/reports/"))}
          >
            <p>
              The address of <strong>{name}</strong> will stop working. Its experiments stay.
            </p>
          </ConfirmButton>
        </>
      )}
    </>
  );
  return (
    <Page
      title={name}
      parent={{ href: "/reports/", label: "All reports" }}
      lead={`Report ${id} · saved ${dateTime(createdAt)}${owner ? ` by ${owner.name}` : ""} · not frozen: its figures are worked out anew from its experiments`}
      actions={actions}
    >
      <Notes text={notes} />
      {view && <Sources ids={view.input.experiments} />}
      {view ? (
        <ComparisonView view={view} />
      ) : (
        <Notice tone="warn">All its experiments were deleted: {deletedExperiments.join(", ")}.</Notice>
      )}
      {editing && (
        <ReportDialog
          title="Name and notes"
          initial={report}
          onSave={(input) => mutate(UPDATE, { id, input })}
          onClose={() => setEditing(false)}
        />
      )}
    </Page>
  );
}
