import type { ComponentProps, ReactNode } from "react";
import styles from "./button.module.css";
import { Icon, type IconName } from "./icon.tsx";
import { Link } from "./link.tsx";

interface ButtonStyle {
  readonly tone?: "plain" | "primary" | "quiet" | "danger";
  readonly icon?: IconName;
}

/** A busy button is not disabled, which would take the keyboard's focus from it. */
export function Button({
  tone = "plain",
  icon,
  busy,
  children,
  ...rest
}: ButtonStyle & { busy?: boolean } & ComponentProps<"button">): ReactNode {
  return (
    <button
      type="button"
      className={styles.button}
      data-tone={tone}
      data-square={!children || undefined}
      aria-disabled={busy || undefined}
      title={rest["aria-label"]}
      {...rest}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

export function ButtonLink({
  tone = "plain",
  icon,
  href,
  children,
}: ButtonStyle & { href: string; children: ReactNode }): ReactNode {
  return (
    <Link href={href} className={styles.button} data-tone={tone}>
      {icon && <Icon name={icon} />}
      {children}
    </Link>
  );
}

/** A button that stays pressed. */
export function Chip({ pressed, ...rest }: { pressed: boolean } & ComponentProps<"button">): ReactNode {
  return <button type="button" className={styles.chip} aria-pressed={pressed} {...rest} />;
}
