"use client";

import type { ReactNode } from "react";
import { Button, ButtonLink } from "../../ui/button.tsx";
import { Page, Panel } from "../../ui/layout.tsx";
import { Empty } from "../../ui/states.tsx";

export function NotFoundPage(): ReactNode {
  return (
    <Page title="Not found">
      <Panel>
        <Empty
          title="There is no page at this address"
          actions={<ButtonLink href="/">Go to the overview</ButtonLink>}
        />
      </Panel>
    </Page>
  );
}

export function CrashPage({ error }: { error: Error }): ReactNode {
  return (
    <Page title="Something went wrong">
      <Panel>
        <Empty
          title="This page could not be displayed"
          actions={<Button onClick={() => location.reload()}>Reload</Button>}
        >
          {error.message}
        </Empty>
      </Panel>
    </Page>
  );
}
