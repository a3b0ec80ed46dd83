import { Arg, Ctx, InputType, Int, Mutation, Resolver } from "type-graphql";
import { PAPER_REPETITIONS } from "../../shared/paper/tables.ts";
import type { Experiment as ExperimentRow } from "../database/generated/client.ts";
import { fetchCatalog } from "../downloads/fetch-catalog.ts";
import { Experiment } from "../experiments/types.ts";
import type { Context } from "../graphql/context.ts";
import { Optional } from "../graphql/decorators.ts";
import { needsCatalog, startReproduction } from "./protocol.ts";

@InputType({ description: "A part of the paper's protocol, for those who do not want all of it." })
class ReproductionInput {
  @Optional(
    () => [String],
    "Ids of algorithms, each run in both settings where it has two. The paper's five unless given.",
  )
  algorithms?: string[] | null;

  @Optional(() => [String], "Names of instances. The paper's ten unless given.")
  instances?: string[] | null;

  @Optional(() => Int, "Runs of each.", { defaultValue: PAPER_REPETITIONS })
  repetitions?: number | null;
}

@Resolver()
export class ReproductionResolver {
  @Mutation(() => Experiment, {
    description:
      "Queues the protocol of Santucci (2024), CEGO last, and downloads the catalogue first if it must. " +
      "Asking for the same protocol again returns the same experiment, and resumes it if it was stopped.",
  })
  async reproducePaper(
    @Arg("input", () => ReproductionInput, { nullable: true, description: "All of it unless given." })
    input: ReproductionInput | null,
    @Ctx() { db, actor, transfers }: Context,
  ): Promise<ExperimentRow> {
    if (needsCatalog(input ?? {})) await transfers.run((report) => fetchCatalog(db, report));
    return startReproduction(db, actor, input ?? {});
  }
}
