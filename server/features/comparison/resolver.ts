import { Arg, Ctx, FieldResolver, Int, Query, Resolver, Root } from "type-graphql";
import type { TableFormat as FormatName } from "../../../shared/reports/text-table.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { tableCaption } from "./captions.ts";
import { allCaveats } from "./caveats.ts";
import { friedmanOf } from "./charts.ts";
import { loadComparison, type Comparison as Loaded } from "./comparison.ts";
import { ComparisonInput, TableFormat, TableKind, type TableKindName } from "./input-types.ts";
import { queryText } from "./query-text.ts";
import { FriedmanTest } from "./rank-types.ts";
import { summaryOf } from "./summary.ts";
import { ComparisonRow, Standing } from "./table-types.ts";
import { countRuns, tableOf, type FullTable } from "./table.ts";
import { writeTable } from "./text-tables.ts";
import { Comparison, Series } from "./types.ts";

const KIND = { description: "What it shows." };
const WITH_PAPER = { description: "Add columns for the paper's figures.", defaultValue: false };

@Resolver(() => Comparison)
export class ComparisonResolver {
  @Query(() => Comparison, {
    complexity: 50_000,
    description: "Compares algorithms over one experiment or several.",
  })
  comparison(
    @Arg("input", () => ComparisonInput, { description: "What to compare." }) input: ComparisonInput,
    @Ctx() { db, comparisonThreads }: Context,
  ): Promise<Loaded> {
    return loadComparison(db, input, { threads: comparisonThreads });
  }

  @FieldResolver(() => Series, {
    nullable: true,
    description: "What the others are tested against. Null if there is no series.",
  })
  baseline(@Root() { series, baselineColumn }: Loaded): Series | undefined {
    return series[baselineColumn];
  }

  @FieldResolver(() => String, {
    description:
      "Which series leads, by how much and how surely, in a sentence or two. If each setting has several series, there is an answer for each.",
  })
  summary(@Root() comparison: Loaded): Promise<string> {
    return summaryOf(comparison);
  }

  @FieldResolver(() => String, {
    description: "A GraphQL query for this comparison, with every choice spelt out.",
  })
  query(@Root() comparison: Loaded, @Arg("withPaper", () => Boolean, WITH_PAPER) withPaper: boolean): string {
    return queryText(comparison, withPaper);
  }

  @FieldResolver(() => [String], {
    description: "What failed, is unequal, unfinished, repeated, cut short, kept apart or left out.",
  })
  async caveats(@Root() comparison: Loaded): Promise<string[]> {
    return allCaveats(comparison, await tableOf(comparison));
  }

  @FieldResolver(() => Int, { description: "The completed runs, which are those that count." })
  async countedRuns(@Root() comparison: Loaded): Promise<number> {
    return countRuns(await tableOf(comparison), "runs");
  }

  @FieldResolver(() => Int, { description: "All runs, in any state." })
  async plannedRuns(@Root() comparison: Loaded): Promise<number> {
    return countRuns(await tableOf(comparison), "plannedRuns");
  }

  @FieldResolver(() => [String], {
    description:
      "What means, ranks and charts pool: the instances with a completed run of every series that has any.",
  })
  async pooledInstances(@Root() comparison: Loaded): Promise<string[]> {
    return (await tableOf(comparison)).pool.rows.map((row) => comparison.instances[row].name);
  }

  @FieldResolver(() => [ComparisonRow], { description: "One for each instance." })
  async rows(@Root() comparison: Loaded): Promise<FullTable["rows"]> {
    return (await tableOf(comparison)).rows;
  }

  @FieldResolver(() => [Standing], { description: "One for each series, in order." })
  async standings(@Root() comparison: Loaded): Promise<FullTable["standings"]> {
    return (await tableOf(comparison)).standings;
  }

  @FieldResolver(() => FriedmanTest, {
    nullable: true,
    description: "The test across instances. Null until two series share an instance.",
  })
  friedman(@Root() comparison: Loaded): Promise<FriedmanTest | null> {
    return friedmanOf(comparison);
  }

  @FieldResolver(() => String, { description: "The caption of `table`, as plain text." })
  async caption(
    @Root() comparison: Loaded,
    @Arg("kind", () => TableKind, KIND) kind: TableKindName,
    @Arg("withPaper", () => Boolean, WITH_PAPER) withPaper: boolean,
  ): Promise<string> {
    return tableCaption(comparison, await tableOf(comparison), kind, withPaper);
  }

  @FieldResolver(() => String, { description: "A table as text, ready for a paper." })
  table(
    @Root() comparison: Loaded,
    @Arg("kind", () => TableKind, KIND) kind: TableKindName,
    @Arg("format", () => TableFormat, { description: "How it is written." }) format: FormatName,
    @Arg("withPaper", () => Boolean, WITH_PAPER) withPaper: boolean,
  ): Promise<string> {
    return writeTable(comparison, kind, format, withPaper);
  }
}
