import { InputType, Int } from "type-graphql";
import { PAPER_BUDGET, PAPER_REPETITIONS } from "../../../shared/paper/tables.ts";
import { Optional } from "../../platform/graphql/decorators.ts";

@InputType({ description: "A part of the paper's protocol, for those who do not want all of it." })
export class ReproductionInput {
  @Optional(
    () => [String],
    "Ids of algorithms, each run in both settings where it has two. The paper's five unless given.",
  )
  algorithms?: string[] | null;

  @Optional(() => [String], "Names of instances. The paper's ten unless given.")
  instances?: string[] | null;

  @Optional(() => Int, "Runs of each.", { defaultValue: PAPER_REPETITIONS })
  repetitions?: number | null;

  @Optional(() => Int, "Evaluations in a run. The paper's tables rest on the default.", {
    defaultValue: PAPER_BUDGET,
  })
  budget?: number | null;
}
