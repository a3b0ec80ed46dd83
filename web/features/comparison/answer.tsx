import type { ReactNode } from "react";
import styles from "./comparison.module.css";
import type { ComparisonData } from "./view.ts";

const NO_PLANNER = "The planner is left out, because it has no evaluation budget.";

export function Answer({
  figures,
  children,
}: {
  figures: Pick<ComparisonData, "summary" | "caveats" | "excluded">;
  children?: ReactNode;
}): ReactNode {
  const { summary, caveats, excluded } = figures;
  const notes = excluded.length > 0 ? [...caveats, NO_PLANNER] : caveats;
  return (
    <div className={styles.answer}>
      <section aria-label="Summary">
        <p>{summary}</p>
        {notes.length > 0 && (
          <ul>
            {notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        )}
      </section>
      {children}
    </div>
  );
}
