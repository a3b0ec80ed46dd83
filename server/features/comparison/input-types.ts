import { ID, InputType, Int } from "type-graphql";
import type { Setting as SettingName } from "../../../shared/paper/tables.ts";
import type { TableFormat as FormatName } from "../../../shared/reports/text-table.ts";
import { describedEnum, Optional, Required } from "../../platform/graphql/decorators.ts";

export const Setting = describedEnum<SettingName>("Setting", "The paper has a pair of tables for each.", {
  UNINFORMED: "Started at random.",
  INFORMED: "Started from the greedy tour, or the greedy heuristic itself.",
});

const Reference = describedEnum("Reference", "What relative deviations are measured from.", {
  TABLE: "The lowest value of any run in the comparison, for each instance.",
  PAPER: "The best value of Santucci (2024) for the instance and setting, where there is one.",
});

export const TableKind = describedEnum("TableKind", "What a table shows.", {
  ARPD: "Average relative percentage deviations, with significance marks.",
  BEST: "Best values, with the lowest in bold.",
  MEAN: "Mean values, with significance marks.",
  RANKS: "Mean ranks with Friedman's test. In LaTeX, the critical-difference diagram too.",
});

export type TableKindName = keyof typeof TableKind;

export const TableFormat = describedEnum<FormatName>("TableFormat", "How a table is written.", {
  TEXT: "Columns for a terminal, with a star in place of bold. Its caption leaves the caveats to `caveats`.",
  MARKDOWN: "A pipe table.",
  CSV: "RFC 4180.",
  LATEX: "A `table` that needs amssymb and booktabs, in as many parts as an article's page needs.",
});

@InputType({ description: "What to compare, and how." })
export class ComparisonInput {
  @Required(() => [ID], "Ids of experiments, all under one objective. They need not have finished.")
  experiments!: readonly string[];

  @Optional(
    () => Int,
    "Look at each run's best value after this many evaluations. The largest budget unless given. This cuts runs short: a run with a smaller budget may differ.",
  )
  evaluations?: number | null;

  @Optional(
    () => ID,
    "The series that the others are tested against: FAT-RLS, or else the first, unless given.",
  )
  baseline?: string | null;

  @Optional(
    () => Boolean,
    "Correct the p-values of each series for the number of instances, by Holm's method.",
    { defaultValue: false },
  )
  holm?: boolean | null;

  @Optional(() => Setting, "Only the series of this setting.")
  setting?: SettingName | null;

  @Optional(
    () => Boolean,
    "If no `setting` is given and each has several series, show only the uninformed one.",
    { defaultValue: false },
  )
  oneSetting?: boolean | null;

  @Optional(() => [ID], "Only these, from `availableSeries`.")
  series?: readonly string[] | null;

  @Optional(() => [String], "Only these, from `availableInstances`.")
  instances?: readonly string[] | null;

  @Optional(
    () => Boolean,
    "Show what the experiments are compared against. Unless given, that is shown if it was named, and not if it is the default of `arplab run`.",
  )
  withBaselines?: boolean | null;

  @Optional(() => Reference, "What deviations are measured from.", { defaultValue: "TABLE" })
  reference?: keyof typeof Reference | null;

  @Optional(
    () => ID,
    "The report that these choices are from. A caveat then names its experiments that were deleted.",
  )
  report?: string | null;
}
