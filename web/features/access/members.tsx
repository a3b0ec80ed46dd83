import { useState, type ReactNode } from "react";
import { mutate } from "../../api/client.ts";
import { useAction } from "../../api/use-action.ts";
import { Button } from "../../ui/button.tsx";
import { ConfirmButton, Dialog } from "../../ui/dialog.tsx";
import { Select, TextField } from "../../ui/field.tsx";
import { pluralise, dateTime, NONE, sentenceCase } from "../../ui/format.ts";
import { Card, ForScreenReaders, Muted } from "../../ui/layout.tsx";
import { ErrorNotice } from "../../ui/states.tsx";
import { Badge } from "../../ui/status.tsx";
import { Table, type Column } from "../../ui/table.tsx";
import styles from "./access.module.css";
import {
  CREATE_TOKEN,
  REMOVE_MEMBER,
  REVOKE_TOKEN,
  ROLES,
  SET_ROLE,
  type IssuedToken,
  type Member,
} from "./operations.ts";
import { useViewer } from "./viewer.tsx";

function Tokens({ member: { name, tokens } }: { member: Member }): ReactNode {
  if (!tokens) return NONE;
  if (tokens.length === 0) return <Muted>None</Muted>;
  return (
    <ul className={styles.tokens}>
      {tokens.map(({ id, label, createdAt }) => (
        <li key={id}>
          {label} <small>{dateTime(createdAt)}</small>
          <ConfirmButton
            label="Revoke"
            tone="quiet"
            title="Revoke this token?"
            verb="Revoke token"
            onConfirm={() => mutate(REVOKE_TOKEN, { id })}
          >
            <p>
              Anything that uses the token <strong>{label}</strong> of {name} is signed out at once.
            </p>
          </ConfirmButton>
        </li>
      ))}
    </ul>
  );
}

function TokenDialog({
  member,
  onIssued,
  onClose,
}: {
  member: string;
  onIssued: (issued: IssuedToken) => void;
  onClose: () => void;
}): ReactNode {
  const [label, setLabel] = useState("");
  return (
    <Dialog
      title={`A new token for ${member}`}
      verb="Create token"
      onClose={onClose}
      onConfirm={async () => onIssued((await mutate(CREATE_TOKEN, { member, label })).createToken)}
    >
      <TextField label="Token name" placeholder="Laptop" value={label} onChange={setLabel} />
    </Dialog>
  );
}

export function Members({
  members,
  onIssued,
}: {
  members: readonly Member[];
  onIssued: (issued: IssuedToken) => void;
}): ReactNode {
  const viewer = useViewer();
  const action = useAction();
  const [issuingFor, setIssuingFor] = useState<string>();
  const columns: Column<Member>[] = [
    {
      title: "Name",
      clips: true,
      cell: ({ name }) => (
        <>
          <strong>{name}</strong> {name === viewer.name && <Badge>You</Badge>}
        </>
      ),
    },
    {
      title: "Role",
      width: "9rem",
      cell: ({ name, role }) =>
        viewer.isAdmin ? (
          <Select
            inline
            label={`Role of ${name}`}
            options={ROLES}
            value={role}
            onChange={(next) => action.run(() => mutate(SET_ROLE, { name, role: next }))}
          />
        ) : (
          sentenceCase(role)
        ),
    },
    { title: "Tokens", cell: (member) => <Tokens member={member} /> },
    { title: "Added", cell: ({ createdAt }) => <Muted>{dateTime(createdAt)}</Muted> },
    {
      title: <ForScreenReaders>Actions</ForScreenReaders>,
      numeric: true,
      cell: ({ name, tokens }) => (
        <>
          {tokens && <Button onClick={() => setIssuingFor(name)}>New token</Button>}{" "}
          {viewer.isAdmin && (
            <ConfirmButton
              label="Remove"
              title="Remove this member?"
              verb="Remove member"
              onConfirm={() => mutate(REMOVE_MEMBER, { name })}
            >
              <p>
                <strong>{name}</strong> will be signed out, and their tokens revoked. Their experiments and
                instances are kept.
              </p>
            </ConfirmButton>
          )}
        </>
      ),
    },
  ];
  return (
    <Card title="Members" hint={pluralise(members.length, "member")}>
      <ErrorNotice error={action.error} />
      <Table label="Members" columns={columns} items={members} keyOf={({ name }) => name} />
      {issuingFor && (
        <TokenDialog member={issuingFor} onIssued={onIssued} onClose={() => setIssuingFor(undefined)} />
      )}
    </Card>
  );
}
