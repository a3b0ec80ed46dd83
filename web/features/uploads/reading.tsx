import type { ReactNode } from "react";
import { describeContent } from "../../../shared/formats/describe-reading.ts";
import { IGNORE, withoutFlags, type Reading, type ReadingChoices } from "../../../shared/formats/reading.ts";
import { Button } from "../../ui/button.tsx";
import { Checkbox, Select } from "../../ui/field.tsx";
import { pluralise } from "../../ui/format.ts";
import { Columns, Row } from "../../ui/layout.tsx";
import { Notice } from "../../ui/states.tsx";
import { Facts } from "../../ui/status.tsx";
import styles from "./uploads.module.css";

/** Several columns can have these at once. */
const SHARED_MEANINGS = [IGNORE, "run"];

interface ReadingProps {
  readonly reading: Reading;
  /** What a column can be said to mean. */
  readonly meanings: readonly string[];
  readonly choices: ReadingChoices;
  /** Without it, nothing can be changed. */
  readonly onChoose?: (choices: ReadingChoices) => void;
}

/** As the routes take them. */
export function choiceParams({ sheets, columns }: ReadingChoices): Record<string, readonly string[]> {
  return { sheet: sheets ?? [], column: columns?.map(({ meaning, title }) => `${meaning}=${title}`) ?? [] };
}

export function Warnings({ warnings }: { warnings: readonly string[] }): ReactNode {
  return warnings.map((warning) => (
    <Notice key={warning} tone="warn">
      {withoutFlags(warning)}
    </Notice>
  ));
}

function Sheets({ reading: { sheets }, choices, onChoose }: ReadingProps): ReactNode {
  const chosen = sheets.filter(({ read }) => read).map(({ name }) => name);
  const choose = (name: string, isRead: boolean): void =>
    onChoose?.({ ...choices, sheets: isRead ? [...chosen, name] : chosen.filter((other) => other !== name) });
  return (
    <>
      <h3>Sheets</h3>
      <Columns minRem={7.5}>
        {sheets.map(({ name, hidden, read }) => (
          <Checkbox
            key={name}
            label={hidden ? `${name} (hidden)` : name}
            value={read}
            disabled={!onChoose || (read && chosen.length === 1)}
            onChange={(isRead) => choose(name, isRead)}
          />
        ))}
      </Columns>
    </>
  );
}

function ColumnMeanings({ reading, meanings, choices, onChoose }: ReadingProps): ReactNode {
  const chosen = choices.columns ?? [];
  const choose = (title: string, meaning: string): void => {
    const isRival = (other: string): boolean =>
      !SHARED_MEANINGS.includes(meaning) && other.split("_")[0] === meaning.split("_")[0];
    const kept = chosen.filter((choice) => choice.title !== title && !isRival(choice.meaning));
    onChoose?.({ ...choices, columns: meaning ? [...kept, { title, meaning }] : kept });
  };
  const fields = (isRead: boolean): ReactNode[] =>
    reading.columns
      .filter(({ meaning }) => (meaning !== null) === isRead)
      .map(({ title, meaning }) => {
        const value = chosen.find((choice) => choice.title === title)?.meaning ?? meaning ?? "";
        const options = [...new Set([value, IGNORE, ...meanings])];
        return (
          <Select
            key={title}
            label={title}
            value={value}
            options={options.map((option) => [option, option || "not known"])}
            onChange={(choice) => choose(title, choice)}
          />
        );
      });
  const [read, ignored] = [fields(true), fields(false)];
  return (
    <fieldset className={styles.columns} disabled={!onChoose} aria-label="What each column means">
      {read.length > 0 && <h3>Columns read</h3>}
      <Columns minRem={7.5}>{read}</Columns>
      {ignored.length > 0 && (
        <details open={Boolean(reading.refusal) || ignored.length <= 6}>
          <summary>{pluralise(ignored.length, "column")} ignored</summary>
          <Columns minRem={7.5}>{ignored}</Columns>
        </details>
      )}
    </fieldset>
  );
}

/** What was understood of a file, with the means to correct it. */
export function ReadingView(props: ReadingProps): ReactNode {
  const { reading, choices, onChoose } = props;
  const content = describeContent(reading);
  return (
    <>
      {content.length > 0 && <Facts facts={content} />}
      <Warnings warnings={reading.warnings} />
      {reading.sheets.length > 0 && <Sheets {...props} />}
      {reading.columns.length > 0 && <ColumnMeanings {...props} />}
      {onChoose && Boolean(choices.sheets?.length || choices.columns?.length) && (
        <Row>
          <Button onClick={() => onChoose({})}>Undo my choices</Button>
        </Row>
      )}
    </>
  );
}
