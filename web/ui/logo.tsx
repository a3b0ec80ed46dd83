import type { ReactNode } from "react";

export function Logo({ sizePx }: { sizePx: number }): ReactNode {
  return (
    <svg width={sizePx} height={sizePx} viewBox="0 0 24 24" fill="currentColor" aria-hidden>
      <ellipse
        cx="12"
        cy="12"
        rx="11"
        ry="6.5"
        transform="rotate(-30 12 12)"
        fill="none"
        stroke="currentColor"
        strokeWidth="1.5"
      />
      <circle cx="11" cy="12.6" r="3" />
      <circle cx="20" cy="5.2" r="2.4" />
    </svg>
  );
}
