import type { Comparison } from "./comparison.ts";

/** What the defaults chose is written out too, so that the query reads without the manual. */
export function queryText(
  { input, setting, series, baselineColumn, evaluations, holm, origin }: Comparison,
  withPaper: boolean,
): string {
  // JSON's strings, numbers and lists are GraphQL's too.
  const json = (value: unknown): string | null => (value == null ? null : JSON.stringify(value));
  const choices = {
    experiments: json(input.experiments),
    withBaselines: json(input.withBaselines),
    setting,
    series: json(input.series),
    instances: json(input.instances),
    baseline: json(series[baselineColumn]?.id),
    evaluations,
    holm,
    reference: input.reference ?? "TABLE",
    report: json(input.report),
  };
  const lines = Object.entries(choices).flatMap(([name, value]) =>
    value === null ? [] : `    ${name}: ${value}`,
  );
  const field = origin.field ?? `comparison(input: {\n${lines.join("\n")}\n  })`;
  return `{
  ${field} {
    summary
    caveats
    series { id label }
    rows { instance cells { runs best mean arpd test { adjustedPValue verdict } } }
    table(kind: ARPD, format: LATEX${withPaper ? ", withPaper: true" : ""})
  }
}`;
}
