import { useState, type ComponentProps, type ReactNode } from "react";
import { mutate } from "../../api/client.ts";
import { useAction } from "../../api/use-action.ts";
import { Button, Chip } from "../../ui/button.tsx";
import { Checkbox, Form, Select, TextField, type Options } from "../../ui/field.tsx";
import { Card, Columns, Muted, Row, Stack } from "../../ui/layout.tsx";
import { ErrorNotice } from "../../ui/states.tsx";
import { href, useUrl } from "../../ui/url.tsx";
import {
  DESIGN_MISSION,
  draftFrom,
  FIRST_VISIT,
  MISSION_LABELS,
  PLACEHOLDERS,
  toInput,
  type Draft,
} from "./draft.ts";
import { fitsPreset, PRESETS } from "./presets.ts";
import { SourcePicker } from "./source-picker.tsx";

const INLINE = [
  ...[
    "visit",
    "alternatives",
    "targets",
    "maxH",
    "maxUncertainty",
    "includeRows",
    "rows",
    "name",
    "seconds",
    "seed",
    "mission.startMjd",
  ],
  ...Object.keys(MISSION_LABELS).map((key) => `mission.${key}`),
];

const ORBIT_OPTIONS: Options<string> = [
  ["", "Automatic"],
  ["planets", "Among the planets"],
  ["kepler", "Kepler ellipses"],
];

export function DesignForm(): ReactNode {
  const { params } = useUrl();
  const [draft, setDraft] = useState(() => draftFrom(params));
  const change = (changes: Draft): void => setDraft((before) => ({ ...before, ...changes }));
  // Whoever names targets means just those, and not the number that the form began with.
  const changeTargets = (targets: string): void =>
    change({ targets, ...(!draft.targets && draft.visit === FIRST_VISIT && { visit: "" }) });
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
  const preset = PRESETS.find(({ settings }) => fitsPreset(draft, settings));
  // Settings that no preset explains, or that were refused, must be in sight.
  const [isUnfolded, setUnfolded] = useState(!preset);
  const hasFoldedError = Object.keys(MISSION_LABELS).some((key) => action.errorAt(`mission.${key}`));
  return (
    <Form onSubmit={() => action.runAndGo(start)}>
      <Columns minRem={20}>
        <Card title="Targets" hint="The craft stops at each asteroid that it visits.">
          <SourcePicker
            source={draft.source ?? ""}
            onChange={(source, file) => change(file ? { source, file, fileSource: source } : { source })}
          />
          <Columns minRem={9.75}>
            {field("targets", "Targets by name", "targets", {
              hint: "Such as 433, Apophis, 67P",
              onChange: changeTargets,
            })}
            {field("visit", "Asteroids to visit", "visit", {
              placeholder: draft.targets ? "Just those" : "All",
              inputMode: "numeric",
            })}
            {field("include", "Must include", "includeRows", { hint: "Rows or names: 12, Apophis" })}
            {field("rows", "Only these rows", "rows", { placeholder: "All", hint: "Such as 1-500, 720" })}
            {field("maxH", "Largest H", "maxH", {
              placeholder: "Any",
              inputMode: "decimal",
              hint: "22 is about 140 m",
            })}
            {field("maxUncertainty", "Largest uncertainty U", "maxUncertainty", {
              placeholder: "Any",
              inputMode: "numeric",
              hint: "From 0, well known, to 9",
            })}
          </Columns>
        </Card>
        <Card title="Mission" hint="Choose a kind of mission, and change what you need.">
          <Row>
            {PRESETS.map(({ name, settings }) => (
              <Chip
                key={name}
                pressed={name === preset?.name}
                onClick={() => change({ ...settings, ...(draft.targets && { visit: "" }) })}
              >
                {name}
              </Chip>
            ))}
          </Row>
          <Muted>{preset?.summary ?? "Your own settings."}</Muted>
          <Columns minRem={9.75}>
            {field("start", "Start date", "mission.startMjd", { type: "date" })}
            {field("alternatives", "Alternatives", "alternatives", {
              placeholder: "A few",
              inputMode: "numeric",
            })}
          </Columns>
          <details
            open={isUnfolded || hasFoldedError}
            onToggle={({ currentTarget }) => setUnfolded(currentTarget.open)}
          >
            <summary>More settings</summary>
            <Stack>
              <Muted>
                The launch window and the deadline count from the start, and the longest flight from the
                launch. The launch speed is the v∞ that the launcher gives.
              </Muted>
              <Checkbox
                label="Return to Earth"
                value={Boolean(draft.returnToEarth)}
                onChange={(isOn) => change({ returnToEarth: isOn ? "yes" : "" })}
              />
              <Columns minRem={9.75}>
                {Object.entries(MISSION_LABELS).map(([key, label]) =>
                  field(key, label, `mission.${key}`, { inputMode: "decimal" }),
                )}
                <Select
                  label="Orbits"
                  options={ORBIT_OPTIONS}
                  value={draft.orbits ?? ""}
                  onChange={(orbits) => change({ orbits })}
                />
              </Columns>
            </Stack>
          </details>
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
