import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { Button } from "../../ui/button.tsx";
import { FieldError } from "../../ui/field.tsx";
import { sentenceCase } from "../../ui/format.ts";
import { isActive } from "../../ui/status.tsx";
import { runsDone } from "../experiments/summary.ts";
import type { Experiment } from "./live-experiment.ts";

const REFUSED = "The browser allows no notifications from this address.";

/** The browser is asked only when the user asks. The page must stay open, in any tab. */
export function NotifyButton({ experiment }: { experiment: Experiment }): ReactNode {
  const [state, setState] = useState<"off" | "on" | "refused">("off");
  const active = isActive(experiment.status);
  const announce = useEffectEvent(() => {
    const { id, name, status } = experiment;
    if (state === "on")
      new Notification(`${name} has ended`, {
        body: `${sentenceCase(status)}: ${runsDone(experiment)}.`,
        tag: `experiment-${id}`,
      });
  });
  useEffect(() => {
    if (!active) announce();
  }, [active, state]);
  // On a phone only a service worker may notify, and the constructor throws.
  if (!active || !("Notification" in globalThis) || matchMedia("(hover: none)").matches) return null;
  const ask = async (): Promise<void> =>
    setState((await Notification.requestPermission()) === "granted" ? "on" : "refused");
  return (
    <>
      <FieldError>{state === "refused" && REFUSED}</FieldError>
      <Button
        icon={state === "on" ? "check" : undefined}
        aria-pressed={state === "on"}
        onClick={() => (state === "on" ? setState("off") : void ask())}
      >
        Notify me at the end
      </Button>
    </>
  );
}
