import { Fragment, type ReactNode } from "react";
import { SeriesName } from "../../ui/series.tsx";
import { TableFrame } from "../../ui/table.tsx";
import styles from "./comparison.module.css";
import type { Figures, ViewProps } from "./view.ts";

export type Cell = Figures["rows"][number]["cells"][number];

interface SeriesTableProps extends ViewProps {
  readonly label: string;
  /** For each series, whether the paper's figures get a column beside it. */
  readonly cited: readonly boolean[];
  /** The small print under an instance's name. */
  readonly about: (row: Figures["rows"][number]) => string;
  readonly ours: (cell: Cell) => ReactNode;
  readonly paper: (figures: NonNullable<Cell["paper"]>) => string;
  /** The last row: its title, and its figure for a series. */
  readonly total: readonly [title: string, figure: (column: number) => ReactNode];
}

/** Instances down and series across, as in the paper. */
export function SeriesTable({
  label,
  figures,
  looks,
  cited,
  about,
  ours,
  paper,
  total,
}: SeriesTableProps): ReactNode {
  const pair = (column: number, first: ReactNode, second: ReactNode): ReactNode => (
    <Fragment key={looks[column].id}>
      <td data-numeric className={styles.ours}>
        {first}
      </td>
      {cited[column] && (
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
          {looks.map((look, column) => (
            <Fragment key={look.id}>
              <th scope="col" data-numeric className={styles.series}>
                <SeriesName look={look} />
              </th>
              {cited[column] && (
                <th
                  scope="col"
                  data-numeric
                  className={styles.paper}
                  aria-label={`${look.label} in the paper`}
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
            {row.cells.map((cell, column) => pair(column, ours(cell), cell.paper && paper(cell.paper)))}
          </tr>
        ))}
      </tbody>
      <tfoot className={styles.total}>
        <tr>
          <th scope="row" className={styles.instance}>
            {total[0]}
          </th>
          {looks.map((_, column) => pair(column, total[1](column), null))}
        </tr>
      </tfoot>
    </TableFrame>
  );
}
