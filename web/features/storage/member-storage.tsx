import { useState, type ReactNode } from "react";
import { MAX_STORAGE_LIMIT_MB } from "../../../shared/limits.ts";
import { mutate } from "../../api/client.ts";
import { readNumber } from "../../api/errors.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { TextField } from "../../ui/field.tsx";
import { fixed, NONE } from "../../ui/format.ts";
import { Card, ForScreenReaders, Muted } from "../../ui/layout.tsx";
import { Table, type Column } from "../../ui/table.tsx";
import { useViewer } from "../access/viewer.tsx";
import { SET_LIMIT, type Storage } from "./operations.ts";
import { sizeColumn } from "./size-column.ts";

type Row = Storage["members"][number];
type Member = NonNullable<Row["member"]>;

function LimitDialog({
  member,
  onDone,
  onClose,
}: {
  member: Member;
  onDone: () => void;
  onClose: () => void;
}): ReactNode {
  const [text, setText] = useState(String(member.storageLimitMb ?? ""));
  const save = async (): Promise<void> => {
    const megabytes = text.trim() ? readNumber("megabytes", text, MAX_STORAGE_LIMIT_MB) : null;
    await mutate(SET_LIMIT, { name: member.name, megabytes });
    onDone();
  };
  return (
    <Dialog title={`A limit for ${member.name}`} verb="Save" onConfirm={save} onClose={onClose}>
      <p>New work and uploads that would pass it are refused. Nothing is deleted or stopped.</p>
      <TextField label="Limit, MB" placeholder="None" value={text} onChange={setText} />
    </Dialog>
  );
}

export function MemberStorage({
  members,
  onChange,
}: {
  members: readonly Row[];
  onChange: () => void;
}): ReactNode {
  const { isAdmin } = useViewer();
  const [editing, setEditing] = useState<Member>();
  const columns: Column<Row>[] = [
    { title: "Member", clips: true, cell: ({ member }) => member?.name ?? <Muted>No owner</Muted> },
    sizeColumn("Experiments", (row) => row.experimentBytes),
    sizeColumn("Files", (row) => row.catalogBytes),
    sizeColumn("Instances", (row) => row.instanceBytes),
    sizeColumn("Total", (row) => row.bytes),
    sizeColumn("To come", (row) => row.pendingBytes),
    { title: "Limit", unit: "MB", numeric: true, cell: ({ member }) => fixed(member?.storageLimitMb) },
    {
      title: <ForScreenReaders>Actions</ForScreenReaders>,
      numeric: true,
      cell: ({ member }) =>
        isAdmin && member ? <Button onClick={() => setEditing(member)}>Set limit</Button> : NONE,
    },
  ];
  return (
    <Card title="By member" hint="What unfinished runs have yet to store counts against a limit too.">
      <Table
        label="Storage by member"
        columns={columns}
        items={members}
        keyOf={({ member }) => member?.name ?? ""}
      />
      {editing && <LimitDialog member={editing} onDone={onChange} onClose={() => setEditing(undefined)} />}
    </Card>
  );
}
