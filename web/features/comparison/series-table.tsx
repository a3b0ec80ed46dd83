import { Fragment, type ReactNode } from "react";
import { SeriesName } from "../../ui/series.tsx";
import { TableFrame } from "../../ui/table.tsx";
import styles from "./comparison.module.css";
import type { ComparisonData, ViewProps } from "./view.ts";

export type Cell = ComparisonData["rows"][number]["cells"][number];

interface Shown {
  readonly column: number;
  readonly cited: boolean;
}

interface SeriesTableProps extends ViewProps {
  readonly label: string;
  /** The series to show, and whether the paper's figures get a column beside each. */
  readonly columns: readonly Shown[];
  /** The small print under an instance's name. */
  readonly about: (row: ComparisonData["rows"][number]) => string;
  readonly ours: (cell: Cell) => ReactNode;
  readonly paper: (figures: NonNullable<Cell["paper"]>) => string;
  /** The last row: its title, and its figure for a series. */
  readonly total: readonly [title: string, figure: (column: number) => ReactNode];
}

/** Instances down and series across, as in the paper. */
export function SeriesTable({
  label,
  figures,
  seriesStyles,
  columns,
  about,
  ours,
  paper,
  total,
}: SeriesTableProps): ReactNode {
  const pair = ({ column, cited }: Shown, first: ReactNode, second: ReactNode): ReactNode => (
    <Fragment key={seriesStyles[column].id}>
      <td data-numeric className={styles.ours}>
        {first}
      </td>
      {cited && (
        <td data-numeric className={styles.paper}>
          {second}
        </td>
      )}
    </Fragment>
  );
  return (
    <TableFrame label={label} rows={figures.rows.length}>
      <thead>
        <tr>
          <th scope="col" className={styles.instance}>
            Instance
          </th>
          {columns.map(({ column, cited }) => (
            <Fragment key={seriesStyles[column].id}>
              <th scope="col" data-numeric className={styles.series}>
                <SeriesName seriesStyle={seriesStyles[column]} />
              </th>
              {cited && (
                <th
                  scope="col"
                  data-numeric
                  className={styles.paper}
                  aria-label={`${seriesStyles[column].label} in the paper`}
                >
                  paper
                </th>
              )}
            </Fragment>
          ))}
        </tr>
      </thead>
      <tbody className={styles.rows}>
        {figures.rows.map((row) => (
          <tr key={row.instance}>
            <th scope="row" className={styles.instance}>
              {row.instance}
              <small>{about(row)}</small>
            </th>
            {columns.map((shown) => {
              const cell = row.cells[shown.column];
              return pair(shown, ours(cell), cell.paper && paper(cell.paper));
            })}
          </tr>
        ))}
      </tbody>
      <tfoot className={styles.total}>
        <tr>
          <th scope="row" className={styles.instance}>
            {total[0]}
          </th>
          {columns.map((shown) => pair(shown, total[1](shown.column), null))}
        </tr>
      </tfoot>
    </TableFrame>
  );
}
