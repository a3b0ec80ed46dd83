import { useId, type ComponentProps, type ReactNode } from "react";
import styles from "./field.module.css";
import { useDraft } from "./use-draft.ts";

interface LabelProps {
  readonly label: string;
  readonly hint?: ReactNode;
  readonly error?: string;
  /** In a table or a header the place says what it is for, and only screen readers get the label. */
  readonly inline?: boolean;
}

interface ControlProps {
  readonly id: string;
  readonly className: string;
  readonly "aria-label": string | undefined;
  readonly "aria-invalid": boolean;
  readonly "aria-describedby": string | undefined;
}

function Field({
  label,
  hint,
  error,
  inline,
  control,
}: LabelProps & { control: (props: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  const noteId = error || hint ? `${id}-note` : undefined;
  return (
    <div className={styles.field}>
      {!inline && (
        <label htmlFor={id} className={styles.label}>
          {label}
        </label>
      )}
      {control({
        id,
        className: styles.control,
        "aria-label": inline ? label : undefined,
        "aria-invalid": Boolean(error),
        "aria-describedby": noteId,
      })}
      {error ? <FieldError id={noteId}>{error}</FieldError> : hint && <small id={noteId}>{hint}</small>}
    </div>
  );
}

export function FieldError({ id, children }: { id?: string; children: ReactNode }): ReactNode {
  return (
    children && (
      <p id={id} role="alert" className={styles.error}>
        {children}
      </p>
    )
  );
}

interface ValueProps<T> {
  readonly value: T;
  readonly onChange: (value: T) => void;
}

export function TextField({
  label,
  hint,
  error,
  inline,
  onChange,
  ...rest
}: LabelProps & ValueProps<string> & Omit<ComponentProps<"input">, "onChange">): ReactNode {
  return (
    <Field
      {...{ label, hint, error, inline }}
      control={(props) => (
        <input autoComplete="off" {...props} {...rest} onChange={(event) => onChange(event.target.value)} />
      )}
    />
  );
}

export function TextArea({ value, onChange, ...labelled }: LabelProps & ValueProps<string>): ReactNode {
  return (
    <Field
      {...labelled}
      control={(props) => (
        <textarea rows={3} value={value} {...props} onChange={(event) => onChange(event.target.value)} />
      )}
    />
  );
}

/** Commits its text when the typing pauses. */
export function SearchField({
  value,
  onChange,
  ...rest
}: LabelProps & ValueProps<string> & { placeholder?: string }): ReactNode {
  const [text, setText] = useDraft(value, onChange);
  return <TextField type="search" value={text} onChange={setText} {...rest} />;
}

export type Options<T> = readonly (readonly [value: T, label: string])[];

export function Select<T extends string>({
  value,
  onChange,
  options,
  ...labelled
}: LabelProps & ValueProps<T> & { options: Options<T> }): ReactNode {
  const control = (props: ControlProps): ReactNode => (
    <select value={value} {...props} onChange={(event) => onChange(event.target.value as T)}>
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
  return <Field {...labelled} control={control} />;
}

export function Checkbox({
  label,
  value,
  onChange,
  disabled,
}: { label: ReactNode; disabled?: boolean } & ValueProps<boolean>): ReactNode {
  return (
    <label className={styles.checkbox}>
      <input
        type="checkbox"
        checked={value}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      {label}
    </label>
  );
}

export function Segmented<T extends string>({
  label,
  value,
  onChange,
  options,
  inline,
}: { label: string; options: Options<T>; inline?: boolean } & ValueProps<T>): ReactNode {
  const name = useId();
  return (
    <div role="radiogroup" aria-label={label} className={styles.field}>
      {!inline && <span className={styles.label}>{label}</span>}
      <div className={styles.segments}>
        {options.map(([option, text]) => (
          <label key={option}>
            <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
            {text}
          </label>
        ))}
      </div>
    </div>
  );
}

export function Filters({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.filters}>{children}</div>;
}

/** The server's checks give better messages than the browser's, so the browser's are off. */
export function Form({ onSubmit, children }: { onSubmit: () => void; children: ReactNode }): ReactNode {
  return (
    <form
      noValidate
      className={styles.form}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}
