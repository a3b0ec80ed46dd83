import { useEffect, useState, type ReactNode } from "react";
import { query } from "../../api/client.ts";
import { graphql, type Enum } from "../../api/graphql.ts";
import { useAction } from "../../api/use-action.ts";
import { copyText } from "../../ui/clipboard.ts";
import { FieldError } from "../../ui/field.tsx";
import { ForScreenReaders } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import type { View } from "./view.ts";

const TABLE = graphql(`
  query TableText($input: ComparisonInput!, $kind: TableKind!, $format: TableFormat!, $withPaper: Boolean!) {
    comparison(input: $input) {
      table(kind: $kind, format: $format, withPaper: $withPaper)
    }
  }
`);

const FORMATS = [
  ["LATEX", "LaTeX"],
  ["MARKDOWN", "Markdown"],
  ["CSV", "CSV"],
] as const;
const CONFIRMATION_MS = 3000;

export function CopyTable({
  view: { input, withPaper },
  kind,
}: {
  view: View;
  kind: Enum<"TableKind">;
}): ReactNode {
  const action = useAction();
  const [copied, setCopied] = useState<{ label: string }>();
  useEffect(() => {
    const timer = setTimeout(() => setCopied(undefined), CONFIRMATION_MS);
    return () => clearTimeout(timer);
  }, [copied]);
  const items = FORMATS.map(([format, label]) => ({
    label,
    onSelect: () =>
      action.run(async () => {
        const result = query(TABLE, { input, kind, format, withPaper });
        await copyText(result.then(({ comparison }) => comparison.table));
        setCopied({ label });
      }),
  }));
  return (
    <>
      <FieldError>{action.error?.message}</FieldError>
      <ForScreenReaders>
        <span role="status">{copied && `Copied as ${copied.label}`}</span>
      </ForScreenReaders>
      <Menu quiet label={copied ? "Copied" : "Copy"} done={Boolean(copied)} items={items} />
    </>
  );
}
