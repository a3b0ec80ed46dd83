import { GraphQLJSONObject } from "graphql-scalars";
import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import { mayManage } from "../../platform/actor.ts";
import type { Report as Row } from "../../platform/database/generated/client.ts";
import type { Page } from "../../platform/database/paging.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { toRowId } from "../../platform/validation.ts";
import { loadOwner } from "../access/store.ts";
import { Member } from "../access/types.ts";
import { loadComparison, type Comparison as Loaded } from "../comparison/comparison.ts";
import { experimentsOf } from "../comparison/report-origin.ts";
import { Comparison } from "../comparison/types.ts";
import { Experiment } from "../experiments/types.ts";
import { REQUEST_ID } from "../queue/requests.ts";
import {
  choicesOf,
  deleteReport,
  listReports,
  reportsOf,
  saveReport,
  updateReport,
  type Choices,
} from "./store.ts";
import { Report, ReportConnection, ReportsArgs, SaveReportInput, UpdateReportInput } from "./types.ts";

const REPORT_ID = { description: "The report's id." };

@Resolver(() => Report)
export class ReportResolver {
  @Query(() => Report, { nullable: true, description: "Null if there is none with this id." })
  report(@Arg("id", () => ID, REPORT_ID) id: string, @Ctx() { db }: Context): Promise<Row | null> {
    return db.report.findUnique({ where: { id: toRowId(id) } });
  }

  @Query(() => ReportConnection, { description: "Newest first." })
  reports(@Args(() => ReportsArgs) args: ReportsArgs, @Ctx() { db }: Context): Promise<Page<Row>> {
    return listReports(db, args);
  }

  @Mutation(() => Report, { description: "Keeps a comparison under a name." })
  saveReport(
    @Arg("input", () => SaveReportInput, { description: "What to keep." }) input: SaveReportInput,
    @Arg("requestId", () => String, REQUEST_ID) requestId: string | null,
    @Ctx() context: Context,
  ): Promise<Row> {
    return saveReport(context, input, requestId);
  }

  @Mutation(() => Report, { description: "Changes the name or the notes." })
  updateReport(
    @Arg("id", () => ID, REPORT_ID) id: string,
    @Arg("input", () => UpdateReportInput, { description: "What to change." }) input: UpdateReportInput,
    @Ctx() context: Context,
  ): Promise<Row> {
    return updateReport(context, id, input);
  }

  @Mutation(() => ID, { description: "Deletes it, but none of its experiments, and returns its id." })
  async deleteReport(@Arg("id", () => ID, REPORT_ID) id: string, @Ctx() context: Context): Promise<string> {
    await deleteReport(context, id);
    return id;
  }

  @FieldResolver(() => Comparison, {
    nullable: true,
    complexity: 50_000,
    description: "As it is now. Null if all its experiments were deleted.",
  })
  async comparison(@Root() report: Row, @Ctx() { db, comparisonThreads }: Context): Promise<Loaded | null> {
    const choices = await choicesOf(db, report);
    return choices && loadComparison(db, choices.input, { threads: comparisonThreads });
  }

  @FieldResolver(() => GraphQLJSONObject, {
    nullable: true,
    complexity: 20_000,
    description:
      "`input` for `comparison`, with `withPaper`, `curve` and `singleRuns`. What was deleted is left out.",
  })
  choices(@Root() report: Row, @Ctx() { db }: Context): Promise<Choices | null> {
    return choicesOf(db, report);
  }

  @FieldResolver(() => [String], { description: "The names and ids of its experiments that were deleted." })
  async deletedExperiments(@Root() report: Row, @Ctx() { db }: Context): Promise<string[]> {
    return (await experimentsOf(db, report)).deleted;
  }

  @FieldResolver(() => Member, {
    nullable: true,
    description: "Who saved it. Null if that needed no token, or if they have left.",
  })
  owner(@Root() report: Row, @Ctx() { db }: Context): Promise<Member | null> {
    return loadOwner(db, report);
  }

  @FieldResolver(() => Boolean, { description: "Whether this request may rename or delete it." })
  canManage(@Root() { ownerId }: Row, @Ctx() { actor }: Context): boolean {
    return mayManage(actor, ownerId);
  }
}

@Resolver(() => Experiment)
export class ExperimentReportFields {
  @FieldResolver(() => [Report], { description: "The reports that compare it." })
  reports(@Root() { id }: { id: number }, @Ctx() { db }: Context): Promise<Row[]> {
    return reportsOf(db, id);
  }
}
