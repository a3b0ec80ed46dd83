import { useState, type ReactNode } from "react";
import { MS_PER_DAY, mjdToMs } from "../../../shared/itinerary/dates.ts";
import { MAX_INSTANCE_SIZE } from "../../../shared/limits.ts";
import { BENCHMARK_MISSION } from "../../../shared/problem/instance.ts";
import { mutate } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { readNumber, ApiError } from "../../api/errors.ts";
import { useAction } from "../../api/use-action.ts";
import { Button } from "../../ui/button.tsx";
import { Form, TextField } from "../../ui/field.tsx";
import { pluralise, fixed, missionDate } from "../../ui/format.ts";
import { Card, Columns, Row } from "../../ui/layout.tsx";
import { ErrorNotice } from "../../ui/states.tsx";
import { instanceHref } from "../../ui/url.tsx";

const CREATE_INSTANCE = graphql(`
  mutation CreateInstance($input: CreateInstanceInput!) {
    createInstance(input: $input) {
      name
    }
  }
`);
const CREATE_CATALOG = graphql(`
  mutation CreateCatalog($name: String!, $upload: ID!) {
    createCatalog(name: $name, upload: $upload) {
      id
    }
  }
`);

const SETTINGS = [
  ["timePriceKmPerSPerDay", "Price of a day, km/s"],
  ["minWaitDays", "Shortest wait, days"],
  ["maxWaitDays", "Longest wait, days"],
  ["minTransitDays", "Shortest transit, days"],
  ["maxTransitDays", "Longest transit, days"],
] as const;
const INLINE = ["name", "rows", "mission.startMjd", ...SETTINGS.map(([key]) => `mission.${key}`)];

interface InstanceFormProps {
  readonly upload: string;
  readonly size: number;
  /** Null while the text is not a choice of rows. */
  readonly rows: number[] | null;
  readonly rowsText: string;
  readonly onRowsText: (text: string) => void;
}

export function InstanceForm({ upload, size, rows, rowsText, onRowsText }: InstanceFormProps): ReactNode {
  const [name, setName] = useState("");
  const [start, setStart] = useState(missionDate(BENCHMARK_MISSION.startMjd));
  const [settings, setSettings] = useState<Record<string, string>>({});
  const action = useAction();
  const advice = `Enter up to ${fixed(MAX_INSTANCE_SIZE)} rows from 1 to ${fixed(size)}, such as 1-10, 15.`;
  const create = async (): Promise<string> => {
    if (!rows?.length) throw new ApiError("BAD_USER_INPUT", advice, "rows");
    const startMjd = (Date.parse(start) - mjdToMs(0)) / MS_PER_DAY;
    if (Number.isNaN(startMjd))
      throw new ApiError("BAD_USER_INPUT", "Enter a complete date.", "mission.startMjd");
    const given = SETTINGS.filter(([key]) => settings[key]?.trim()).map(
      ([key]) => [key, readNumber(`mission.${key}`, settings[key])] as const,
    );
    const { createInstance } = await mutate(CREATE_INSTANCE, {
      input: { name, upload, rows, fileRows: true, mission: { startMjd, ...Object.fromEntries(given) } },
    });
    return instanceHref(createInstance.name);
  };
  return (
    <Card
      title="Create an instance"
      hint="The mission is part of the instance. Empty fields take the benchmark's values."
    >
      <Form onSubmit={() => action.runAndGo(create)}>
        <TextField
          label="Name of the instance"
          value={name}
          onChange={setName}
          error={action.errorAt("name")}
        />
        <TextField
          label="Rows"
          placeholder="1-10, 15"
          value={rowsText}
          onChange={onRowsText}
          hint={
            rows
              ? `${pluralise(rows.length, "asteroid")} selected. Tick rows, or type their numbers.`
              : advice
          }
          error={action.errorAt("rows")}
        />
        <Columns minRem={9.75}>
          <TextField
            label="Start date"
            type="date"
            value={start}
            onChange={setStart}
            error={action.errorAt("mission.startMjd")}
          />
          {SETTINGS.map(([key, label]) => (
            <TextField
              key={key}
              label={label}
              inputMode="decimal"
              placeholder={String(Number(BENCHMARK_MISSION[key].toFixed(4)))}
              value={settings[key] ?? ""}
              onChange={(text) => setSettings({ ...settings, [key]: text })}
              error={action.errorAt(`mission.${key}`)}
            />
          ))}
        </Columns>
        <ErrorNotice error={action.error} except={INLINE} />
        <Row>
          <Button type="submit" tone="primary" busy={action.busy}>
            Add the instance
          </Button>
        </Row>
      </Form>
    </Card>
  );
}

export function CatalogForm({ upload }: { upload: string }): ReactNode {
  const [name, setName] = useState("");
  const action = useAction();
  const create = (): Promise<string> => mutate(CREATE_CATALOG, { name, upload }).then(() => "/instances/");
  return (
    <Card
      title="Or save the whole file"
      hint={`As a catalogue: ${name || "NAME"}:30_42 then draws 30 of its asteroids with seed 42.`}
    >
      <Form onSubmit={() => action.runAndGo(create)}>
        <TextField
          label="Name of the catalogue"
          value={name}
          onChange={setName}
          error={action.error?.message}
        />
        <Row>
          <Button type="submit" busy={action.busy}>
            Save as a catalogue
          </Button>
        </Row>
      </Form>
    </Card>
  );
}
