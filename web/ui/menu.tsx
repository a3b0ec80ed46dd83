import { useEffect, useRef, useState, type ReactNode } from "react";
import { Button } from "./button.tsx";
import { Icon } from "./icon.tsx";
import styles from "./overlay.module.css";

type MenuItem = { readonly label: string; readonly hint?: string } & (
  { readonly download: string } | { readonly onSelect: () => void }
);

const LIST_WIDTH_PX = 260;

/** A button that discloses a list of downloads or commands. */
export function Menu({
  label,
  items,
  quiet,
  done,
}: {
  label: string;
  items: readonly MenuItem[];
  quiet?: boolean;
  done?: boolean;
}): ReactNode {
  const [side, setSide] = useState<"left" | "right" | null>(null);
  const root = useRef<HTMLDivElement>(null);
  const opener = useRef<HTMLButtonElement>(null);
  const close = (): void => {
    setSide(null);
    opener.current?.focus();
  };

  useEffect(() => {
    if (!side) return undefined;
    const closeIfOutside = ({ target }: Event): void => {
      if (!root.current?.contains(target as Node)) setSide(null);
    };
    const listening = new AbortController();
    for (const type of ["pointerdown", "focusin"]) document.addEventListener(type, closeIfOutside, listening);
    return () => listening.abort();
  }, [side]);

  return (
    <div ref={root} className={styles.menu} onKeyDown={({ key }) => key === "Escape" && close()}>
      <Button
        ref={opener}
        tone={quiet ? "quiet" : "plain"}
        aria-expanded={side !== null}
        onClick={({ currentTarget }) =>
          setSide(
            side ? null : currentTarget.getBoundingClientRect().right > LIST_WIDTH_PX ? "right" : "left",
          )
        }
      >
        {label}
        <Icon name={done ? "check" : "down"} />
      </Button>
      {side && (
        <div className={styles.list} style={{ [side]: 0, maxWidth: LIST_WIDTH_PX }} onClick={close}>
          {items.map((item) => {
            const text = (
              <>
                {item.label}
                {item.hint && <small>{item.hint}</small>}
              </>
            );
            return "download" in item ? (
              <a key={item.label} href={item.download} download>
                {text}
              </a>
            ) : (
              <button key={item.label} type="button" onClick={item.onSelect}>
                {text}
              </button>
            );
          })}
        </div>
      )}
    </div>
  );
}
