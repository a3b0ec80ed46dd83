import type { ReactNode } from "react";
import type { ApiError } from "../../api/errors.ts";
import { Button } from "../../ui/button.tsx";
import { Checkbox, FieldError, TextField } from "../../ui/field.tsx";
import { fixed } from "../../ui/format.ts";
import { Card, Row } from "../../ui/layout.tsx";
import { seriesStylesOf, type SeriesStyle } from "../../../shared/figures/series-style.ts";
import { SeriesName } from "../../ui/series.tsx";
import { valuesOf, withVariant, type Algorithm, type VariantDraft } from "./draft.ts";
import styles from "./new-experiment.module.css";

interface VariantProps {
  readonly variant: VariantDraft;
  readonly seriesStyle: SeriesStyle;
  /** Its place in the input, as errors name it. */
  readonly path: string;
  readonly error: ApiError | undefined;
  /** Null removes it. */
  readonly onChange: (variant: VariantDraft | null) => void;
}

/** It shows how the text is read, since 1,5 may have been meant as one number. */
function sweepText(text = ""): string {
  const values = valuesOf(text);
  return values.length > 1
    ? `Sweeps ${values.length} values: ${new Intl.ListFormat("en").format(values)}. `
    : "";
}

function VariantFields({ variant, seriesStyle, path, error, onChange }: VariantProps): ReactNode {
  const { algorithm, informed, label, parameters } = variant;
  const errorAt = (field: string): string | undefined =>
    error?.field === path + field ? error.message : undefined;
  return (
    <div role="group" aria-label={algorithm.name} className={styles.variant}>
      <header>
        <div>
          <h3>
            <SeriesName seriesStyle={seriesStyle} />
          </h3>
          <small>{algorithm.description}</small>
        </div>
        {algorithm.supportsInformed && (
          <Checkbox
            label="Informed"
            value={informed}
            onChange={(on) => onChange({ ...variant, informed: on })}
          />
        )}
        <TextField
          inline
          label="Label"
          placeholder="Label (optional)"
          error={errorAt(".label")}
          value={label}
          onChange={(text) => onChange({ ...variant, label: text })}
        />
        <Button
          tone="quiet"
          icon="close"
          aria-label={`Remove ${algorithm.name}`}
          onClick={() => onChange(null)}
        />
      </header>
      <div className={styles.parameters}>
        {algorithm.parameters.map(({ name, description, defaultText, minimum, maximum }) => (
          <TextField
            key={name}
            label={name}
            placeholder={defaultText}
            hint={`${sweepText(parameters[name])}${description} From ${minimum} to ${fixed(maximum)}.`}
            error={errorAt(`.parameters.${name}`)}
            value={parameters[name] ?? ""}
            onChange={(text) => onChange({ ...variant, parameters: { ...parameters, [name]: text } })}
          />
        ))}
      </div>
      <FieldError>
        {errorAt("") ?? errorAt(".algorithm") ?? errorAt(".informed") ?? errorAt(".parameters")}
      </FieldError>
    </div>
  );
}

interface PickerProps {
  readonly algorithms: readonly Algorithm[];
  readonly variants: readonly VariantDraft[];
  readonly error: ApiError | undefined;
  readonly onChange: (variants: VariantDraft[]) => void;
}

export function AlgorithmPicker({ algorithms, variants, error, onChange }: PickerProps): ReactNode {
  const seriesStyles = seriesStylesOf(
    variants.map(({ key, algorithm }) => ({
      id: String(key),
      label: algorithm.name,
      algorithm: algorithm.id,
    })),
  );
  return (
    <Card
      title="Algorithms"
      hint="An empty parameter uses its default, and a list such as 1, 2, 4 sweeps it. An informed run starts from the greedy tour."
    >
      <Row>
        {algorithms.map((algorithm) => (
          <Button
            key={algorithm.id}
            icon="plus"
            aria-label={`Add ${algorithm.name}`}
            title={algorithm.description}
            onClick={() => onChange(withVariant(variants, algorithm))}
          >
            {algorithm.name}
          </Button>
        ))}
      </Row>
      <FieldError>{error?.field === "algorithms" && error.message}</FieldError>
      {variants.map((variant, index) => (
        <VariantFields
          key={variant.key}
          variant={variant}
          seriesStyle={seriesStyles[index]}
          path={`algorithms.${index}`}
          error={error}
          onChange={(next) => onChange(next ? variants.with(index, next) : variants.toSpliced(index, 1))}
        />
      ))}
    </Card>
  );
}
