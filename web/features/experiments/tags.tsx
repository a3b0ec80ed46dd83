import type { ReactNode } from "react";
import { Link } from "../../ui/link.tsx";
import { href } from "../../ui/url.tsx";
import styles from "./experiments.module.css";

/** Each leads to the experiments that have it. */
export function Tags({ tags }: { tags: readonly string[] }): ReactNode {
  return tags.map((tag) => (
    <Link key={tag} href={href("/experiments/", { tag })} className={styles.tag} aria-label={`Tag ${tag}`}>
      {tag}
    </Link>
  ));
}

export function splitAtCommas(text: string): string[] {
  return text.split(",").flatMap((part) => part.trim() || []);
}
