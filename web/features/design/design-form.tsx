import { useState, type ComponentProps, type ReactNode } from "react";
import { mutate } from "../../api/client.ts";
import { useAction } from "../../api/use-action.ts";
import { Button } from "../../ui/button.tsx";
import { Form, TextField } from "../../ui/field.tsx";
import { Card, Columns, Row } from "../../ui/layout.tsx";
import { ErrorNotice } from "../../ui/states.tsx";
import { href, useUrl } from "../../ui/url.tsx";
import { DESIGN_MISSION, draftFrom, MISSION_LABELS, PLACEHOLDERS, toInput, type Draft } from "./draft.ts";
import { SourcePicker } from "./source-picker.tsx";

const INLINE = [
  ...["visit", "includeRows", "rows", "name", "seconds", "seed", "mission.startMjd"],
  ...Object.keys(MISSION_LABELS).map((key) => `mission.${key}`),
];

export function DesignForm(): ReactNode {
  const { params } = useUrl();
  const [draft, setDraft] = useState(() => draftFrom(params));
  const change = (changes: Draft): void => setDraft((before) => ({ ...before, ...changes }));
  const action = useAction();
  // The settings go into the address, so that the result can lead back to them.
  const start = async (): Promise<string> => {
    const { id } = (await mutate(DESIGN_MISSION, { input: toInput(draft) })).designMission;
    return href("/design/", { ...draft, id });
  };
  const field = (
    key: string,
    label: string,
    at = key,
    rest: Partial<ComponentProps<typeof TextField>> = {},
  ): ReactNode => (
    <TextField
      key={key}
      label={label}
      placeholder={String(PLACEHOLDERS[key] ?? "")}
      value={draft[key] ?? ""}
      onChange={(text) => change({ [key]: text })}
      error={action.errorAt(at)}
      {...rest}
    />
  );
  return (
    <Form onSubmit={() => action.runAndGo(start)}>
      <Columns minRem={20}>
        <Card title="Targets" hint="The craft stops at each asteroid that it visits.">
          <SourcePicker source={draft.source ?? ""} onChange={(source) => change({ source })} />
          <Columns minRem={9.75}>
            {field("visit", "Asteroids to visit", "visit", { placeholder: "All", inputMode: "numeric" })}
            {field("include", "Must include", "includeRows", { hint: "Rows or names: 12, Apophis" })}
            {field("rows", "Only these rows", "rows", { placeholder: "All", hint: "Such as 1-500, 720" })}
          </Columns>
        </Card>
        <Card
          title="Mission"
          hint="The launch window and the deadline count from the start. The launch speed is the launcher's, and costs the craft nothing."
        >
          <Columns minRem={9.75}>
            {field("start", "Start date", "mission.startMjd", { type: "date" })}
            {Object.entries(MISSION_LABELS).map(([key, label]) =>
              field(key, label, `mission.${key}`, { inputMode: "decimal" }),
            )}
          </Columns>
        </Card>
      </Columns>
      <Card title="Search" hint="You see the best tours as they are found, and can stop at any time.">
        <Columns minRem={9.75}>
          {field("name", "Name", "name", { placeholder: "Optional" })}
          {field("seconds", "Time limit, seconds", "seconds", { inputMode: "decimal" })}
          {field("seed", "Seed", "seed", { inputMode: "numeric" })}
        </Columns>
        <ErrorNotice error={action.error} except={INLINE} />
        <Row>
          <Button type="submit" tone="primary" icon="play" busy={action.busy}>
            Design the mission
          </Button>
        </Row>
      </Card>
    </Form>
  );
}
