"use client";

import { useState, type ReactNode } from "react";
import { mutate } from "../../api/client.ts";
import type { Enum } from "../../api/graphql.ts";
import { signIn, signOut } from "../../api/session.ts";
import { useAction } from "../../api/use-action.ts";
import { useQuery } from "../../api/use-query.ts";
import { Button, ButtonLink } from "../../ui/button.tsx";
import { copyText } from "../../ui/clipboard.ts";
import { FieldError, Filters, Form, Select, TextField } from "../../ui/field.tsx";
import { Card, Columns, Page, Row } from "../../ui/layout.tsx";
import { Loaded, Notice, ErrorNotice } from "../../ui/states.tsx";
import { Facts } from "../../ui/status.tsx";
import styles from "./access.module.css";
import { Members } from "./members.tsx";
import { ADD_MEMBER, MEMBERS, ROLES, type IssuedToken } from "./operations.ts";
import { useViewer } from "./viewer.tsx";

const ROLE_MEANINGS = [
  ["Viewer", "Can view and export everything"],
  ["Member", "Can also start experiments, upload files, and edit or delete their own work"],
  ["Admin", "Can also edit or delete anyone's work, and manage the team"],
] as const;

function NewTokenNotice({ issued, onDone }: { issued: IssuedToken; onDone: () => void }): ReactNode {
  const [copied, setCopied] = useState(false);
  const action = useAction();
  const copy = (): Promise<void> => copyText(Promise.resolve(issued.secret)).then(() => setCopied(true));
  return (
    <Notice
      tone="good"
      actions={
        <Row>
          <Button onClick={() => action.run(copy)}>{copied ? "Copied" : "Copy"}</Button>
          <Button onClick={onDone}>Done</Button>
        </Row>
      }
    >
      New token for <strong>{issued.member.name}</strong>. Copy it now: it will not be shown again.
      <code className={styles.secret}>{issued.secret}</code>
      <FieldError>{action.error?.message}</FieldError>
    </Notice>
  );
}

function AddMember({
  isFirst,
  onIssued,
}: {
  isFirst: boolean;
  onIssued: (issued: IssuedToken) => void;
}): ReactNode {
  const [name, setName] = useState("");
  const [role, setRole] = useState<Enum<"Role">>("MEMBER");
  const action = useAction();
  const add = async (): Promise<string> => {
    const { addMember } = await mutate(ADD_MEMBER, { name, role: isFirst ? "ADMIN" : role });
    onIssued(addMember);
    setName("");
    return addMember.secret;
  };
  return (
    <Card
      title={isFirst ? "Start a team" : "Add a member"}
      hint={
        isFirst
          ? "This server is open to anyone on its machine. Once it has an admin, every request needs a token. You will be signed in as that admin."
          : "The new member gets a token, to sign in and to use the API."
      }
    >
      <Form onSubmit={() => action.run(isFirst ? () => signIn(add) : add)}>
        <Filters>
          <TextField label="Name" value={name} onChange={setName} />
          {!isFirst && <Select label="Role" options={ROLES} value={role} onChange={setRole} />}
          <Button type="submit" tone="primary" busy={action.busy}>
            {isFirst ? "Become the admin" : "Add"}
          </Button>
        </Filters>
        <ErrorNotice error={action.error} />
      </Form>
    </Card>
  );
}

export function TeamPage(): ReactNode {
  const result = useQuery(MEMBERS, {});
  const { name, isAdmin } = useViewer();
  const [issued, setIssued] = useState<IssuedToken>();
  const action = useAction();
  return (
    <Page
      title="Team"
      lead={name ? `You are signed in as ${name}.` : "Members, their roles and their tokens."}
      actions={
        <>
          <ButtonLink href="/storage/">Storage</ButtonLink>
          {name && (
            <Button busy={action.busy} onClick={() => action.run(signOut)}>
              Sign out
            </Button>
          )}
        </>
      }
    >
      <ErrorNotice error={action.error} />
      {issued && <NewTokenNotice key={issued.secret} issued={issued} onDone={() => setIssued(undefined)} />}
      <Loaded result={result}>
        {({ members }) => (
          <>
            {members.length > 0 && <Members members={members} onIssued={setIssued} />}
            <Columns minRem={26}>
              {isAdmin && <AddMember isFirst={members.length === 0} onIssued={setIssued} />}
              <Card title="Roles">
                <Facts facts={ROLE_MEANINGS} />
              </Card>
            </Columns>
          </>
        )}
      </Loaded>
    </Page>
  );
}
