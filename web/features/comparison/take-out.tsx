import { useState, type ReactNode } from "react";
import { Button } from "../../ui/button.tsx";
import { copyText } from "../../ui/clipboard.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { Row } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { Printed } from "../../ui/printed.tsx";
import { SaveReport } from "./save-report.tsx";
import type { ComparisonData, View } from "./view.ts";

/** What the page shows, as files, as a query and as a report. */
export function TakeOut({ figures: { query }, view }: { figures: ComparisonData; view: View }): ReactNode {
  const [showsQuery, showQuery] = useState(false);
  const { input, ...choices } = view;
  const files = {
    label: "comparison.zip",
    hint: "Each table as LaTeX and CSV, and each figure as SVG and PDF",
    download: `/exports/comparison.zip?${new URLSearchParams({ input: JSON.stringify({ ...input, ...choices }) })}`,
  };
  return (
    <Row>
      <Menu label="Files for a paper" items={[files]} />
      <Button onClick={() => showQuery(true)}>Show the query</Button>
      {!input.report && <SaveReport view={view} />}
      {showsQuery && (
        <Dialog
          title="This comparison in GraphQL"
          verb="Copy"
          onConfirm={() => copyText(Promise.resolve(query))}
          onClose={() => showQuery(false)}
        >
          <Printed label="Query" text={query} />
        </Dialog>
      )}
    </Row>
  );
}
