import { Query, Resolver } from "type-graphql";
import { describeDefault } from "../../../shared/algorithms/parameters.ts";
import { ALGORITHMS } from "../../../shared/algorithms/registry.ts";
import { MAX_BUDGET } from "../../../shared/limits.ts";
import { BEAM } from "../../../shared/planner/info.ts";
import { Algorithm } from "./algorithm-types.ts";

@Resolver()
export class AlgorithmResolver {
  @Query(() => [Algorithm], { description: "The built-in algorithms." })
  algorithms(): Algorithm[] {
    const searches = ALGORITHMS.map((algorithm) => ({ maxBudget: MAX_BUDGET, ...algorithm }));
    return [...searches, { ...BEAM, maxBudget: null }].map((algorithm) => ({
      ...algorithm,
      parameters: algorithm.parameters.map((parameter) => ({
        ...parameter,
        defaultText: describeDefault(parameter),
      })),
    }));
  }
}
