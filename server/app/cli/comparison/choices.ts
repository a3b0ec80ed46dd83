// From the flags of `arplab compare` to a `ComparisonInput`.
import { ArpError, quote } from "../../../../shared/errors.ts";
import type { ComparisonInput } from "../../../features/comparison/input-types.ts";
import type { Choices } from "../../../features/reports/store.ts";
import { matchingNames, requireChoice } from "../../../platform/choices.ts";
import type { Client } from "../client/client.ts";
import type { ClientOptions } from "../client/open.ts";

const SERIES = `query ($input: ComparisonInput!) { comparison(input: $input) {
  availableSeries { id label algorithm setting } } }`;

const REPORT = "query ($id: ID!) { report(id: $id) { choices deletedExperiments } }";

export interface CompareOptions extends ClientOptions {
  readonly format: "text" | "markdown" | "latex" | "csv" | "json";
  readonly report?: string;
  readonly table?: string;
  readonly out?: string;
  readonly overwrite?: boolean;
  readonly setting?: "uninformed" | "informed";
  readonly series?: readonly string[];
  readonly instances?: readonly string[];
  readonly baseline?: string;
  readonly cut?: number;
  readonly holm?: boolean;
  readonly reference: "table" | "paper";
  readonly paperFigures?: boolean;
  readonly curve?: string;
  readonly singleRuns?: boolean;
}

interface Series {
  readonly id: string;
  readonly label: string;
  readonly algorithm: string;
  readonly setting: string;
}

export async function choicesFor(
  client: Client,
  ids: readonly string[],
  options: CompareOptions,
): Promise<Choices> {
  const { report: id, paperFigures: withPaper, curve, singleRuns } = options;
  if (id === undefined)
    return { input: await comparisonInput(client, ids, options), withPaper, curve, singleRuns };
  const report = await client.call<{ choices: Choices | null; deletedExperiments: string[] } | null>(REPORT, {
    id,
  });
  if (report?.choices) return report.choices;
  throw new ArpError(
    "NOT_FOUND",
    report
      ? `All the experiments of this report were deleted: ${report.deletedExperiments.join(", ")}.`
      : `There is no report ${quote(id)}. Its id is in its address.`,
  );
}

/** The defaults are the page's. */
async function comparisonInput(
  client: Client,
  experiments: readonly string[],
  options: CompareOptions,
): Promise<ComparisonInput> {
  const input: ComparisonInput = {
    experiments,
    withBaselines: experiments.length === 1 || undefined,
    setting: options.setting && (options.setting === "informed" ? "INFORMED" : "UNINFORMED"),
    // Series that are named are all shown.
    oneSetting: !options.series,
    instances: options.instances,
    evaluations: options.cut,
    holm: options.holm ?? false,
    reference: options.reference === "paper" ? "PAPER" : "TABLE",
  };
  if (!options.series && options.baseline === undefined) return input;
  const { availableSeries } = await client.call<{ availableSeries: Series[] }>(SERIES, { input });
  const available = availableSeries.filter(({ setting }) => setting === (input.setting ?? setting));
  const shown = options.series && [...new Set(options.series.flatMap((name) => findSeries(name, available)))];
  const baseline = options.baseline === undefined ? [] : findSeries(options.baseline, shown ?? available);
  if (baseline.length > 1) {
    const labels = baseline.map(({ label }) => quote(label)).join(" or ");
    throw new ArpError("BAD_USER_INPUT", `Several series fit --baseline. Give ${labels}.`);
  }
  return { ...input, series: shown?.map(({ id }) => id), baseline: baseline[0]?.id };
}

function findSeries(name: string, all: readonly Series[]): Series[] {
  for (const key of ["label", "id", "algorithm"] as const) {
    const names = matchingNames(
      name,
      all.map((series) => series[key]),
    );
    if (names.length > 0) return all.filter((series) => names.includes(series[key]));
  }
  requireChoice(
    "series",
    name,
    all.map(({ label }) => label),
    "series",
  );
  return [];
}
