import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { mutate } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { TextArea, TextField } from "../../ui/field.tsx";
import { href } from "../../ui/url.tsx";
import { useViewer } from "../access/viewer.tsx";
import type { View } from "./view.ts";

const SAVE = graphql(`
  mutation SaveReport($input: SaveReportInput!, $requestId: String) {
    saveReport(input: $input, requestId: $requestId) {
      id
    }
  }
`);

interface Texts {
  readonly name: string;
  readonly notes: string;
}

interface ReportDialogProps {
  readonly title: string;
  readonly initial: Texts;
  readonly onSave: (texts: Texts) => Promise<unknown>;
  readonly onClose: () => void;
}

export function ReportDialog({ title, initial, onSave, onClose }: ReportDialogProps): ReactNode {
  const [name, setName] = useState(initial.name);
  const [notes, setNotes] = useState(initial.notes);
  return (
    <Dialog title={title} verb="Save" onConfirm={() => onSave({ name, notes })} onClose={onClose}>
      <TextField label="Name" value={name} onChange={setName} />
      <TextArea
        label="Notes"
        hint="A report keeps these choices, and its figures follow the experiments."
        value={notes}
        onChange={setNotes}
      />
    </Dialog>
  );
}

export function SaveReport({ view: { input: comparison, ...choices } }: { view: View }): ReactNode {
  const [open, setOpen] = useState(false);
  const router = useRouter();
  if (!useViewer().canWrite) return null;
  async function save(texts: Texts): Promise<void> {
    const { saveReport } = await mutate(SAVE, { input: { ...texts, ...choices, comparison } });
    router.push(href("/report/", { id: saveReport.id }));
  }
  return (
    <>
      <Button onClick={() => setOpen(true)}>Save as a report</Button>
      {open && (
        <ReportDialog
          title="Save as a report"
          initial={{ name: "", notes: "" }}
          onSave={save}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
