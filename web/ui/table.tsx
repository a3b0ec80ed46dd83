import type { ReactNode } from "react";
import { Button } from "./button.tsx";
import { NONE, pluralise, fixed } from "./format.ts";
import { Muted, Row } from "./layout.tsx";
import styles from "./table.module.css";
import { oneOf, useUrl } from "./url.tsx";

export interface Column<Item> {
  readonly title: ReactNode;
  readonly unit?: string;
  readonly numeric?: boolean;
  /** Users' text may be long: it wraps, or is clipped to one line. */
  readonly wraps?: boolean;
  readonly clips?: boolean;
  /** Room kept for live content, so that the columns do not shift as it comes. */
  readonly width?: string;
  readonly sort?: {
    readonly direction: "ascending" | "descending" | undefined;
    readonly onClick: () => void;
  };
  readonly cell: (item: Item, index: number) => ReactNode;
}

const MAX_OPEN_ROWS = 30;

/** A table scrolls inside its card, so that the page never scrolls sideways. A long one scrolls down there too. */
export function TableFrame({
  label,
  rows,
  children,
}: {
  label: string;
  rows: number;
  children: ReactNode;
}): ReactNode {
  return (
    <div
      className={styles.frame}
      data-tall={rows > MAX_OPEN_ROWS || undefined}
      role="group"
      aria-label={`${label}, scrollable`}
      tabIndex={0}
    >
      <table className={styles.table} aria-label={label}>
        {children}
      </table>
    </div>
  );
}

interface TableProps<Item> {
  readonly label: string;
  readonly columns: readonly Column<Item>[];
  readonly items: readonly Item[];
  readonly keyOf: (item: Item, index: number) => string | number;
  readonly isChosen?: (item: Item, index: number) => boolean;
}

export function Table<Item>({ label, columns: all, items, keyOf, isChosen }: TableProps<Item>): ReactNode {
  // A column of dashes says nothing, unless it keeps room for live content or the table is sorted by it.
  const columns = all.filter(
    ({ cell, width, sort }) =>
      width ||
      sort?.direction ||
      items.length === 0 ||
      items.some((item, index) => cell(item, index) !== NONE),
  );
  return (
    <TableFrame label={label} rows={items.length}>
      <thead>
        <tr>
          {columns.map(({ title, unit, numeric, width, sort }, place) => {
            const text = (
              <>
                {title}
                {unit && <small> ({unit})</small>}
              </>
            );
            return (
              <th
                key={place}
                scope="col"
                data-numeric={numeric}
                aria-sort={sort?.direction}
                style={{ width, minWidth: width }}
              >
                {sort ? (
                  <button type="button" onClick={sort.onClick}>
                    {text}
                  </button>
                ) : (
                  text
                )}
              </th>
            );
          })}
        </tr>
      </thead>
      <tbody>
        {items.map((item, index) => (
          <tr key={keyOf(item, index)} data-chosen={isChosen?.(item, index) || undefined}>
            {columns.map(({ cell, numeric, wraps, clips }, place) => (
              <td key={place} data-numeric={numeric} data-wraps={wraps} data-clips={clips}>
                {cell(item, index)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </TableFrame>
  );
}

/** A second line in a cell. */
export function SmallPrint({ children }: { children: ReactNode }): ReactNode {
  return children && <small className={styles.smallPrint}>{children}</small>;
}

/** The order that the URL holds, and a column's `sort` that changes it. Without one, the newest come first. */
export function useSorting<Key extends string>(
  keys: readonly (Key | "ID")[],
): {
  orderBy: Key | "ID";
  descending: boolean;
  sortBy: (key: Key | "ID") => Column<unknown>["sort"];
} {
  const { params, setParams } = useUrl();
  const chosen = oneOf(params.get("sort"), keys);
  const orderBy = chosen ?? "ID";
  const descending = !chosen || params.get("order") === "down";
  return {
    orderBy,
    descending,
    sortBy: (sort) => ({
      direction: sort === orderBy ? (descending ? "descending" : "ascending") : undefined,
      onClick: () => setParams({ sort, order: sort === orderBy && !descending ? "down" : null, after: null }),
    }),
  };
}

export const PAGE_SIZE = 25;

/** The URL holds the cursors of all pages so far, because the API pages forwards only. */
export function pageVariables(params: URLSearchParams): { first: number; after: string | undefined } {
  return { first: PAGE_SIZE, after: params.getAll("after").at(-1) };
}

export interface Connection {
  readonly totalCount: number;
  readonly nodes: readonly unknown[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

export function Pager({ page, noun }: { page: Connection; noun: string }): ReactNode {
  const { params, setParams } = useUrl();
  const cursors = params.getAll("after");
  const { hasNextPage, endCursor } = page.pageInfo;
  const before = cursors.length * PAGE_SIZE;
  const paged = hasNextPage || before > 0;
  return (
    <div className={styles.pager}>
      <Muted>
        {paged && page.nodes.length > 0 && `${fixed(before + 1)}–${fixed(before + page.nodes.length)} of `}
        {pluralise(page.totalCount, noun)}
      </Muted>
      {paged && (
        <Row>
          <Button disabled={before === 0} onClick={() => setParams({ after: cursors.slice(0, -1) })}>
            Previous
          </Button>
          <Button
            disabled={!hasNextPage}
            onClick={() => setParams({ after: [...new Set([...cursors, endCursor ?? ""])] })}
          >
            Next
          </Button>
        </Row>
      )}
    </div>
  );
}
