import { useEffect, useId, useRef, useState, type ComponentProps, type ReactNode } from "react";
import { useAction } from "../api/use-action.ts";
import { Button } from "./button.tsx";
import { Form } from "./field.tsx";
import styles from "./overlay.module.css";
import { ErrorNotice } from "./states.tsx";

interface DialogProps {
  readonly title: string;
  /** The words on the button that does it. */
  readonly verb: string;
  readonly danger?: boolean;
  readonly onConfirm: () => Promise<unknown>;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A modal form. It stays open, with the reason, if the request fails. */
export function Dialog({ title, verb, danger, onConfirm, onClose, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const action = useAction();
  useEffect(() => dialog.current?.showModal(), []);
  // Closing through the element hands the focus back to the button that opened it.
  const close = (): void => dialog.current?.close();
  return (
    <dialog ref={dialog} className={styles.dialog} aria-labelledby={titleId} onClose={onClose}>
      <Form onSubmit={() => action.run(() => onConfirm().then(close))}>
        <h2 id={titleId}>{title}</h2>
        {children}
        <ErrorNotice error={action.error} />
        <div className={styles.buttons}>
          <Button onClick={close}>Cancel</Button>
          <Button type="submit" tone={danger ? "danger" : "primary"} busy={action.busy}>
            {verb}
          </Button>
        </div>
      </Form>
    </dialog>
  );
}

/** A button for what cannot be undone: it asks first. */
export function ConfirmButton({
  label,
  tone = "danger",
  ...dialog
}: Omit<DialogProps, "onClose" | "danger"> & {
  label: string;
  tone?: ComponentProps<typeof Button>["tone"];
}): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button tone={tone} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && <Dialog danger {...dialog} onClose={() => setOpen(false)} />}
    </>
  );
}
