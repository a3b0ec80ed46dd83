import type { ReactNode } from "react";
import styles from "./comparison.module.css";
import { TakeOut } from "./take-out.tsx";
import type { ComparisonData, View } from "./view.ts";

const NO_PLANNER = "The planner is left out, because it has no evaluation budget.";

export function Answer({ figures, view }: { figures: ComparisonData; view: View }): ReactNode {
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
      <TakeOut figures={figures} view={view} />
    </div>
  );
}
