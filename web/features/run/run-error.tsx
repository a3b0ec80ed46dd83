import type { ReactNode } from "react";
import { Notice } from "../../ui/states.tsx";

/** The first line is the reason. Any others are what a user's program printed last. */
export function RunError({ error, failed }: { error: string; failed: boolean }): ReactNode {
  const [reason, ...output] = error.split("\n");
  return (
    <Notice tone={failed ? "bad" : "warn"}>
      {reason}
      {output.length > 0 && <pre>{output.join("\n")}</pre>}
    </Notice>
  );
}
