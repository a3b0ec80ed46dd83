"use client";

import { Suspense, useEffect, type ReactNode } from "react";
import { announceChange, subscribe } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { authState, checkSession } from "../../api/session.ts";
import { useStore } from "../../api/store.ts";
import { Empty } from "../../ui/states.tsx";
import { UrlProvider } from "../../ui/url.tsx";
import { SignIn } from "../access/sign-in.tsx";
import { ViewerProvider } from "../access/viewer.tsx";
import { ConnectionBanner, Header } from "./header.tsx";
import styles from "./shell.module.css";

const CHANGED = graphql(`
  subscription Changed {
    changed
  }
`);

const RECHECK_MS = 4000;

function AppLayout({ children }: { children: ReactNode }): ReactNode {
  // It also holds the socket open from page to page.
  useEffect(() => subscribe(CHANGED, {}, { next: announceChange, error: () => void checkSession() }), []);
  return (
    <ViewerProvider>
      <a href="#content" className={styles.skip}>
        Skip to the content
      </a>
      <Header />
      <main id="content" tabIndex={-1} className={styles.main}>
        <Suspense>
          <UrlProvider>{children}</UrlProvider>
        </Suspense>
      </main>
      <ConnectionBanner />
    </ViewerProvider>
  );
}

/** The frame of every page. The sign-in takes a page's place and not its address, so a shared link survives it. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  const state = useStore(authState);
  useEffect(() => void checkSession(), []);
  useEffect(() => {
    if (state !== "unreachable") return undefined;
    const timer = setInterval(() => void checkSession(), RECHECK_MS);
    return () => clearInterval(timer);
  }, [state]);
  if (state === "authenticated") return <AppLayout>{children}</AppLayout>;
  return (
    <main className={styles.alone}>
      {state === "unauthenticated" ? <SignIn /> : <title>arplab</title>}
      {state === "unreachable" && (
        <Empty title="The server is not responding">
          Check that it is running and can reach its database. This page keeps trying.
        </Empty>
      )}
      <noscript>The dashboard needs JavaScript.</noscript>
    </main>
  );
}
