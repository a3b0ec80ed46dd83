import type { ReactNode } from "react";
import type { ApiError } from "../api/errors.ts";
import type { QueryResult } from "../api/use-query.ts";
import { ButtonLink } from "./button.tsx";
import { Page, Panel, Row } from "./layout.tsx";
import { Logo } from "./logo.tsx";
import styles from "./states.module.css";

export function Empty({
  title,
  children,
  actions,
}: {
  title: string;
  children?: ReactNode;
  actions?: ReactNode;
}): ReactNode {
  return (
    <div className={styles.empty}>
      <Logo sizePx={32} />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {actions && <Row>{actions}</Row>}
    </div>
  );
}

export function Loading({ rows = 5 }: { rows?: number }): ReactNode {
  return (
    <div role="status" aria-label="Loading" className={styles.loading}>
      {Array.from({ length: rows }, (_, row) => (
        <span key={row} />
      ))}
    </div>
  );
}

export function Notice({
  tone = "info",
  children,
  actions,
}: {
  tone?: "info" | "good" | "warn" | "bad";
  children: ReactNode;
  actions?: ReactNode;
}): ReactNode {
  return (
    <div role={tone === "bad" ? "alert" : "status"} className={styles.notice} data-tone={tone}>
      <div>{children}</div>
      {actions}
    </div>
  );
}

/** Shows an error, unless it is about one of the fields that show their own. */
export function ErrorNotice({
  error,
  except = [],
}: {
  error: ApiError | undefined;
  except?: readonly string[];
}): ReactNode {
  return error && !except.includes(error.field ?? "") && <Notice tone="bad">{error.message}</Notice>;
}

export function Loaded<Data>({
  result,
  children,
}: {
  result: QueryResult<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  if (result.error) return <ErrorNotice error={result.error} />;
  return result.data ? children(result.data) : <Loading />;
}

/** The page of something that has not come: it is loading, failed, or is `missing`. */
export function PagePlaceholder({
  noun,
  listHref,
  missing,
  error,
}: {
  noun: string;
  listHref: string;
  missing: boolean;
  error?: ApiError;
}): ReactNode {
  const gone = missing || error?.code === "NOT_FOUND";
  return (
    <Page title={noun[0].toUpperCase() + noun.slice(1)} parent={{ href: listHref, label: `All ${noun}s` }}>
      <Panel>
        {gone ? (
          <Empty
            title={`There is no such ${noun}`}
            actions={<ButtonLink href={listHref}>See all {noun}s</ButtonLink>}
          >
            It may have been deleted, or the address may be incomplete.
          </Empty>
        ) : error ? (
          <ErrorNotice error={error} />
        ) : (
          <Loading rows={8} />
        )}
      </Panel>
    </Page>
  );
}
