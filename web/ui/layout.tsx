import { useId, type CSSProperties, type ReactNode } from "react";
import styles from "./layout.module.css";
import { Link } from "./link.tsx";

interface PageProps {
  readonly title: string;
  /** From 0 to 1. The tab's title shows it. */
  readonly progress?: number;
  readonly parent?: { readonly href: string; readonly label: string };
  readonly badge?: ReactNode;
  readonly lead?: ReactNode;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Page({ title, progress, parent, badge, lead, actions, children }: PageProps): ReactNode {
  return (
    <div className={styles.stack}>
      <title>{`${progress === undefined ? "" : `${Math.floor(100 * progress)}% · `}${title} · arplab`}</title>
      <header className={styles.pageHeader}>
        <div className={styles.heading}>
          {parent && (
            <Link href={parent.href} className={styles.parent}>
              {parent.label}
            </Link>
          )}
          <Row>
            <h1>{title}</h1>
            {badge}
          </Row>
          {lead && <p className={styles.lead}>{lead}</p>}
        </div>
        {actions && <Row>{actions}</Row>}
      </header>
      {children}
    </div>
  );
}

interface CardProps {
  readonly title: string;
  readonly hint?: ReactNode;
  readonly actions?: ReactNode;
  /** Small print under the content. */
  readonly note?: ReactNode;
  readonly children: ReactNode;
}

export function Card({ title, hint, actions, note, children }: CardProps): ReactNode {
  const id = useId();
  return (
    <section className={styles.card} aria-labelledby={id}>
      <header className={styles.cardHeader}>
        <div className={styles.cardHeading}>
          <h2 id={id}>{title}</h2>
          {hint && <p className={styles.hint}>{hint}</p>}
        </div>
        {actions && <Row>{actions}</Row>}
      </header>
      {children}
      {note && <p className={styles.note}>{note}</p>}
    </section>
  );
}

/** A card with no heading. */
export function Panel({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.card}>{children}</div>;
}

export function Stack({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.stack}>{children}</div>;
}

export function Row({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.row}>{children}</div>;
}

/** As many equal columns as fit, each at least `minRem` wide. */
export function Columns({ minRem, children }: { minRem: number; children: ReactNode }): ReactNode {
  return (
    <div className={styles.columns} style={{ "--min": `${minRem}rem` } as CSSProperties}>
      {children}
    </div>
  );
}

/** A wide column and a narrow one, stacked on a small screen. */
export function Split({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.split}>{children}</div>;
}

export function Notes({ text }: { text: string }): ReactNode {
  return text && <p className={styles.notes}>{text}</p>;
}

export function Muted({ children }: { children: ReactNode }): ReactNode {
  return <span className={styles.muted}>{children}</span>;
}

export function ForScreenReaders({ children }: { children: ReactNode }): ReactNode {
  return <span className={styles.unseen}>{children}</span>;
}
