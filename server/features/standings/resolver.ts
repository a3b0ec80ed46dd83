import { Arg, Ctx, FieldResolver, Query, Resolver, Root } from "type-graphql";
import type { Context } from "../../platform/graphql/context.ts";
import { Comparison } from "../comparison/types.ts";
import { loadStandings, type Standings } from "./standings.ts";
import { termsInUse } from "./terms.ts";
import { LeftOut, StandingsInput, StandingsTerms } from "./types.ts";

@Resolver(() => Comparison)
export class StandingsResolver {
  @Query(() => Comparison, {
    complexity: 50_000,
    description: "Compares every algorithm that has been run on equal terms, the published ones included.",
  })
  standings(
    @Arg("input", () => StandingsInput, { nullable: true, description: "The terms." })
    input: StandingsInput | null,
    @Ctx() { db, comparisonThreads }: Context,
  ): Promise<Standings> {
    return loadStandings(db, input ?? {}, comparisonThreads);
  }

  @Query(() => [StandingsTerms], {
    complexity: 5000,
    description: "Up to 100 terms that have been run: the paper's benchmark first, and then the most used.",
  })
  standingsTerms(@Ctx() { db }: Context): Promise<StandingsTerms[]> {
    return termsInUse(db);
  }

  @FieldResolver(() => LeftOut, { nullable: true, description: "Null unless these are `standings`." })
  leftOut(@Root() { leftOut }: Partial<Standings>): LeftOut | undefined {
    return leftOut;
  }
}
