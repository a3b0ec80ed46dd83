import type { ReactNode } from "react";
import type { Refusal } from "../api/refusal.ts";
import type { Answer } from "../api/use-query.ts";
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

/** Shows a refusal, unless it is about one of the fields that show their own. */
export function Refused({
  refusal,
  except = [],
}: {
  refusal: Refusal | undefined;
  except?: readonly string[];
}): ReactNode {
  return refusal && !except.includes(refusal.field ?? "") && <Notice tone="bad">{refusal.message}</Notice>;
}

export function Loaded<Data>({
  answer,
  children,
}: {
  answer: Answer<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  if (answer.refusal) return <Refused refusal={answer.refusal} />;
  return answer.data ? children(answer.data) : <Loading />;
}

/** The page of something that has not come: it is loading, was refused, or is `missing`. */
export function Absent({
  noun,
  listHref,
  missing,
  refusal,
}: {
  noun: string;
  listHref: string;
  missing: boolean;
  refusal?: Refusal;
}): ReactNode {
  const gone = missing || refusal?.code === "NOT_FOUND";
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
        ) : refusal ? (
          <Refused refusal={refusal} />
        ) : (
          <Loading rows={8} />
        )}
      </Panel>
    </Page>
  );
}
