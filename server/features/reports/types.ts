import { ArgsType, GraphQLISODateTime, ID, InputType, ObjectType } from "type-graphql";
import { connectionType, PageArgs } from "../../platform/graphql/connection.ts";
import { Optional, Required } from "../../platform/graphql/decorators.ts";
import { ComparisonInput } from "../comparison/input-types.ts";

@ObjectType({
  description: "A comparison that was saved. It holds choices and no figures, so it follows its experiments.",
})
export class Report {
  @Required(() => ID, "Unique among reports.")
  id!: number;

  @Required(() => String, "What it is called.")
  name!: string;

  @Required(() => String, "Free text.")
  notes!: string;

  @Required(() => GraphQLISODateTime, "When it was saved.")
  createdAt!: Date;
}

export const ReportConnection = connectionType("Report", () => Report);

@ArgsType()
export class ReportsArgs extends PageArgs {
  @Optional(() => String, "With this text in the name or the notes, in any letter case.")
  search?: string | null;
}

@InputType({ description: "A comparison to keep." })
export class SaveReportInput {
  @Required(() => String, "What to call it.")
  name!: string;

  @Optional(() => String, "Free text.")
  notes?: string | null;

  @Required(() => ComparisonInput, "What it compares, and how.")
  comparison!: ComparisonInput;

  @Optional(() => Boolean, "Whether its tables have columns for the paper's figures.", {
    defaultValue: false,
  })
  withPaper?: boolean | null;

  @Optional(() => String, "The one instance of its curves. All are pooled unless given.")
  curve?: string | null;

  @Optional(() => Boolean, "Whether each run is drawn behind the curves of that instance.", {
    defaultValue: false,
  })
  singleRuns?: boolean | null;
}

@InputType({ description: "What is left out stays as it is." })
export class UpdateReportInput {
  @Optional(() => String, "A new name.")
  name?: string | null;

  @Optional(() => String, "New notes.")
  notes?: string | null;
}
