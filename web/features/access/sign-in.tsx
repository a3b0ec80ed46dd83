import { useState, type ReactNode } from "react";
import { signIn } from "../../api/session.ts";
import { useAction } from "../../api/use-action.ts";
import { Button } from "../../ui/button.tsx";
import { Form, TextField } from "../../ui/field.tsx";
import { Logo } from "../../ui/logo.tsx";
import styles from "./access.module.css";

export function SignIn(): ReactNode {
  const [token, setToken] = useState("");
  const action = useAction();
  return (
    <div className={styles.signIn}>
      <title>Sign in · arplab</title>
      <Form onSubmit={() => action.run(() => signIn(() => token))}>
        <Logo sizePx={40} />
        <h1>Sign in to arplab</h1>
        <TextField
          label="Token"
          type="password"
          autoComplete="current-password"
          autoFocus
          placeholder="arp_…"
          value={token}
          onChange={setToken}
          error={action.error?.message}
          hint="An admin issues tokens on the Team page. The first one is printed when the server starts."
        />
        <Button type="submit" tone="primary" busy={action.busy}>
          Sign in
        </Button>
      </Form>
    </div>
  );
}
