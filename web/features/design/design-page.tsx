"use client";

import type { ReactNode } from "react";
import { Page } from "../../ui/layout.tsx";
import { useUrl } from "../../ui/url.tsx";
import { RequireWriteAccess } from "../access/viewer.tsx";
import { DesignForm } from "./design-form.tsx";
import { LiveDesign } from "./live-design.tsx";
import { RecentDesigns } from "./recent-designs.tsx";

export function DesignPage(): ReactNode {
  const id = useUrl().params.get("id");
  if (id) return <LiveDesign key={id} id={id} />;
  return (
    <Page
      title="Design a mission"
      lead="Choose targets from a catalogue, and find the order and dates that take the least delta-v from Earth."
    >
      <RequireWriteAccess>
        <DesignForm />
      </RequireWriteAccess>
      <RecentDesigns />
    </Page>
  );
}
