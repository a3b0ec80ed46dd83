import { useState, type ReactNode } from "react";
import { ELEMENT_MEANINGS } from "../../../shared/formats/elements/chosen-titles.ts";
import { withoutFlags } from "../../../shared/formats/reading.ts";
import { graphql } from "../../api/graphql.ts";
import { ONCE, useQuery } from "../../api/use-query.ts";
import { pluralise, fixed } from "../../ui/format.ts";
import { Card, Panel, Split, Stack } from "../../ui/layout.tsx";
import { Empty, Loaded, Notice } from "../../ui/states.tsx";
import { StepProgress } from "../../ui/status.tsx";
import { Pager, pageVariables, Table } from "../../ui/table.tsx";
import { useUrl } from "../../ui/url.tsx";
import { ELEMENT_COLUMNS } from "../instance/element-columns.ts";
import { ELEMENTS } from "../../api/geometry.ts";
import { CatalogForm, InstanceForm } from "./forms.tsx";
import { ReadingView, Warnings } from "./reading.tsx";
import { parseRows, rowsToText } from "./row-choice.ts";
import styles from "./uploads.module.css";
import type { ElementsFile } from "./use-elements-file.ts";

const UPLOAD = graphql(
  `
    query Upload($id: ID!, $first: Int, $after: String) {
      catalog(id: $id) {
        name
        format
        size
        skippedCount
        canManage
        reading {
          sheets {
            name
            hidden
            read
          }
          columns {
            title
            meaning
          }
          asteroids {
            count
            firstEpochMjd
            lastEpochMjd
          }
          warnings
        }
        skipped {
          line
          message
        }
        rows(first: $first, after: $after) {
          totalCount
          pageInfo {
            hasNextPage
            endCursor
          }
          nodes {
            fileRow
            asteroid {
              ...Elements
            }
          }
        }
      }
    }
  `,
  [ELEMENTS],
);

/** A file up to this size is taken for a list, and starts with every row chosen. */
const LIST_SIZE = 100;

export function Upload({ id, source }: { id: string; source: ElementsFile }): ReactNode {
  const result = useQuery(UPLOAD, { id, ...pageVariables(useUrl().params) }, ONCE);
  const isAtHand = source.upload === id;
  const [typed, setTyped] = useState<string>();
  return (
    <Loaded result={result}>
      {({ catalog }) => {
        if (!catalog)
          return (
            <Panel>
              <Empty title="This upload has expired">
                An upload is kept for a day. Upload the file again.
              </Empty>
            </Panel>
          );
        const { name, format, size, skipped, skippedCount, canManage, reading, rows: page } = catalog;
        // Rows count as in the file, skipped ones too.
        const lastRow = size + skippedCount;
        const text = typed ?? (size > LIST_SIZE ? "" : `1-${lastRow}`);
        const rows = parseRows(text, lastRow);
        const toggle = (row: number): void =>
          setTyped(
            rowsToText(rows?.includes(row) ? rows.filter((other) => other !== row) : [...(rows ?? []), row]),
          );
        const chooser = (row: number, asteroid: string): ReactNode => (
          <label className={styles.row}>
            <input
              type="checkbox"
              aria-label={`Row ${row}, ${asteroid}`}
              checked={rows?.includes(row) ?? false}
              onChange={() => toggle(row)}
            />
            {fixed(row)}
          </label>
        );
        return (
          <Split>
            <Stack>
              <Card title={name ?? "Preview"} hint={`${pluralise(size, "asteroid")}, read as ${format}`}>
                <Warnings warnings={reading?.warnings ?? []} />
                {skippedCount > 0 && (
                  <Notice tone="warn">
                    <details>
                      <summary>
                        {pluralise(skippedCount, "row")} skipped
                        {skippedCount > skipped.length && `; these are the first ${skipped.length}`}
                      </summary>
                      <ul>
                        {skipped.map(({ message }, index) => (
                          <li key={index}>{withoutFlags(message)}</li>
                        ))}
                      </ul>
                    </details>
                  </Notice>
                )}
                <Table
                  label="Asteroids in the file"
                  items={page.nodes.map(({ fileRow, asteroid }) => ({ row: fileRow, ...asteroid }))}
                  keyOf={({ row }) => row}
                  columns={[
                    { title: "Row", cell: (asteroid) => chooser(asteroid.row, asteroid.name) },
                    ...ELEMENT_COLUMNS,
                  ]}
                />
                <Pager page={page} noun="row" />
              </Card>
              {reading && (
                <Card
                  title="What was understood"
                  hint={
                    isAtHand
                      ? "Correct it if a sheet or a column was mistaken."
                      : "To correct it, upload the file again."
                  }
                >
                  {source.step && <StepProgress {...source.step} />}
                  <ReadingView
                    reading={{ ...reading, warnings: [] }}
                    meanings={ELEMENT_MEANINGS}
                    choices={isAtHand ? source.choices : {}}
                    onChoose={isAtHand ? (choices) => source.change({ choices }) : undefined}
                  />
                </Card>
              )}
            </Stack>
            <Stack>
              <InstanceForm upload={id} size={lastRow} rows={rows} rowsText={text} onRowsText={setTyped} />
              {name === null && canManage && <CatalogForm upload={id} />}
            </Stack>
          </Split>
        );
      }}
    </Loaded>
  );
}
