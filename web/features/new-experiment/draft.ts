import type { ResultOf, VariablesOf } from "gql.tada";
import { MAX_SEED } from "../../../shared/limits.ts";
import { graphql } from "../../api/graphql.ts";
import { readNumber } from "../../api/errors.ts";

export const CHOICES = graphql(`
  query NewExperimentChoices($clone: ID!, $cloning: Boolean!) {
    algorithms {
      id
      name
      description
      deterministic
      supportsInformed
      parameters {
        name
        description
        defaultText
        minimum
        maximum
      }
    }
    downloads {
      catalogReady
    }
    instances(first: 200) {
      nodes {
        name
        kind
      }
    }
    experiment(id: $clone) @include(if: $cloning) {
      name
      notes
      objective
      budget
      repetitions
      seed
      instances {
        name
      }
      variants {
        algorithm
        label
        informed
        parameters
      }
    }
  }
`);

export const START = graphql(`
  mutation StartExperiment($input: StartExperimentInput!, $requestId: String) {
    startExperiment(input: $input, requestId: $requestId) {
      id
    }
  }
`);

export type Choices = ResultOf<typeof CHOICES>;
export type Algorithm = Choices["algorithms"][number];

/** Numbers are kept as they were typed, until the form is sent. */
export interface VariantDraft {
  readonly key: number;
  readonly algorithm: Algorithm;
  readonly informed: boolean;
  readonly label: string;
  readonly parameters: Readonly<Record<string, string>>;
}

export interface Draft {
  readonly name: string;
  readonly notes: string;
  readonly instances: readonly string[];
  readonly variants: readonly VariantDraft[];
  readonly repetitions: string;
  readonly budget: string;
  readonly seed: string;
  readonly objective: string;
}

export function withVariant(variants: readonly VariantDraft[], algorithm: Algorithm): VariantDraft[] {
  const key = Math.max(-1, ...variants.map((variant) => variant.key)) + 1;
  return [...variants, { key, algorithm, informed: false, label: "", parameters: {} }];
}

/** A label that the server made from the settings must follow them when they are edited, so it is not copied. */
function isGeneratedLabel(label: string, { name }: Algorithm): boolean {
  return label.startsWith(name) && /^( informed)?( \(.+=.+\))?$|^, [\d.]+ s$/.test(label.slice(name.length));
}

export function firstDraft(
  { algorithms, experiment: original }: Choices,
  instances: readonly string[],
): Draft {
  const variants = original?.variants.flatMap(
    ({ algorithm: id, label, informed, parameters }, key): VariantDraft[] => {
      const algorithm = algorithms.find((known) => known.id === id);
      if (!algorithm) return [];
      const typed = Object.fromEntries(
        Object.entries(parameters).map(([name, value]) => [name, String(value)]),
      );
      return [
        {
          key,
          algorithm,
          informed,
          label: isGeneratedLabel(label, algorithm) ? "" : label,
          parameters: typed,
        },
      ];
    },
  );
  return {
    name: original ? `${original.name} (copy)` : "",
    notes: original?.notes ?? "",
    instances: original?.instances.map(({ name }) => name) ?? instances,
    variants: variants ?? [],
    repetitions: String(original?.repetitions ?? 30),
    budget: String(original?.budget ?? 400),
    seed: String(original?.seed ?? 1),
    objective: original?.objective ?? "arp-2022",
  };
}

/** The values typed for a parameter. More than one make a sweep. */
export function valuesOf(text: string): string[] {
  return text.split(/[\s,;[\]]+/).filter((value) => value !== "");
}

/** One for each combination of its values. */
export function countVariants({ parameters }: VariantDraft): number {
  return Object.values(parameters).reduce((count, text) => count * Math.max(1, valuesOf(text).length), 1);
}

function readValues(field: string, text: string): number | number[] {
  const values = valuesOf(text);
  return values.length > 1
    ? values.map((value) => readNumber(field, value))
    : readNumber(field, values[0] ?? "");
}

export function countRuns({ instances, variants, repetitions }: Draft): number {
  const each = /^\d+$/.test(repetitions.trim()) ? Number(repetitions) : 0;
  return (
    instances.length *
    variants.reduce(
      (sum, variant) => sum + countVariants(variant) * (variant.algorithm.deterministic ? 1 : each),
      0,
    )
  );
}

/** Rejects only what GraphQL could not carry. The server judges the rest, and names the field. */
export function toInput(draft: Draft): VariablesOf<typeof START>["input"] {
  const whole = (field: "repetitions" | "budget" | "seed"): number =>
    readNumber(field, draft[field], MAX_SEED);
  return {
    name: draft.name,
    notes: draft.notes,
    objective: draft.objective,
    instances: [...draft.instances],
    algorithms: draft.variants.map(({ algorithm, informed, label, parameters }, index) => ({
      algorithm: algorithm.id,
      informed,
      label: label.trim() || null,
      parameters: Object.fromEntries(
        Object.entries(parameters)
          .filter(([, text]) => text.trim() !== "")
          .map(([name, text]) => [name, readValues(`algorithms.${index}.parameters.${name}`, text)]),
      ),
    })),
    repetitions: whole("repetitions"),
    budget: whole("budget"),
    seed: whole("seed"),
  };
}
