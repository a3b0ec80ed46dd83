import type { ReactNode } from "react";
import styles from "./states.module.css";

/** Code, or a program's output. It takes the focus so that the keyboard can scroll it. */
export function Printed({ label, text }: { label: string; text: string }): ReactNode {
  return (
    <pre role="region" aria-label={label} tabIndex={0} className={styles.printed}>
      {text}
    </pre>
  );
}
