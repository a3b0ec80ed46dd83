import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { connection } from "../../api/socket.ts";
import { useStore } from "../../api/store.ts";
import { Button } from "../../ui/button.tsx";
import { Link } from "../../ui/link.tsx";
import { Logo } from "../../ui/logo.tsx";
import { chooseTheme, useTheme } from "../../ui/theme.ts";
import { useViewer } from "../access/viewer.tsx";
import styles from "./shell.module.css";

const SECTIONS = [
  { label: "Experiments", href: "/experiments/", owns: /^\/(experiment|reproduce|import)/ },
  { label: "Compare", href: "/compare/", owns: /^\/(compare|report)/ },
  { label: "Standings", href: "/standings/", owns: /^\/standings/ },
  { label: "Runs", href: "/runs/", owns: /^\/run/ },
  { label: "Instances", href: "/instances/", owns: /^\/instance/ },
  { label: "Design", href: "/design/", owns: /^\/design/ },
  { label: "Team", href: "/team/", owns: /^\/(team|storage)/ },
];

const CONNECTION_WORDS = { connecting: "Connecting", live: "Live", lost: "Offline", refused: "Not live" };
const BANNERS: Partial<Record<keyof typeof CONNECTION_WORDS, string>> = {
  lost: "The connection is lost. Reconnecting…",
  refused:
    "The server responds, but its WebSocket is refused, so nothing updates. A proxy must pass on the headers Upgrade and Connection for /graphql.",
};

export function Header(): ReactNode {
  const path = usePathname();
  const state = useStore(connection);
  const { name } = useViewer();
  const other = useTheme().name === "dark" ? "light" : "dark";
  return (
    <header className={styles.header}>
      <div className={styles.bar}>
        <Link href="/" className={styles.brand}>
          <Logo sizePx={24} />
          arplab
        </Link>
        <nav aria-label="Sections" className={styles.nav}>
          {SECTIONS.map(({ label, href, owns }) => (
            <Link key={href} href={href} aria-current={owns.test(path) ? "page" : undefined}>
              {label}
            </Link>
          ))}
          <a href="/graphiql">API</a>
        </nav>
        <div className={styles.tools}>
          <span className={styles.connection} data-state={state}>
            {CONNECTION_WORDS[state]}
          </span>
          {name && (
            <Link href="/team/" className={styles.member}>
              {name}
            </Link>
          )}
          <Button
            tone="quiet"
            icon={other === "dark" ? "moon" : "sun"}
            aria-label={`Use the ${other} theme`}
            onClick={() => chooseTheme(other)}
          />
        </div>
      </div>
    </header>
  );
}

export function ConnectionBanner(): ReactNode {
  const text = BANNERS[useStore(connection)];
  return <div role="status">{text && <p className={styles.banner}>{text}</p>}</div>;
}
