import { Float, Int, ObjectType, Query, Resolver } from "type-graphql";
import { describeDefault } from "../../shared/algorithms/parameters.ts";
import { ALGORITHMS } from "../../shared/algorithms/registry.ts";
import { MAX_BUDGET } from "../../shared/limits.ts";
import { BEAM } from "../../shared/planner/info.ts";
import { Optional, Required } from "../graphql/decorators.ts";

@ObjectType({ description: "A setting of an algorithm. All are numbers." })
class Parameter {
  @Required(() => String, "Its key in `AlgorithmInput.parameters`.")
  name!: string;

  @Required(() => String, "What it does.")
  description!: string;

  @Required(() => Boolean, "Whether it must be whole.")
  integer!: boolean;

  @Required(() => Float, "The least value allowed.")
  minimum!: number;

  @Required(() => Float, "The greatest value allowed.")
  maximum!: number;

  @Required(() => String, "The default: a number, or a formula in the number of asteroids n.")
  defaultText!: string;
}

@ObjectType({ description: "A built-in algorithm." })
class Algorithm {
  @Required(() => String, "As given in `AlgorithmInput.algorithm`.")
  id!: string;

  @Required(() => String, "As printed in tables.")
  name!: string;

  @Required(() => String, "What it does.")
  description!: string;

  @Required(() => Boolean, "Whether it runs only once on an instance.")
  deterministic!: boolean;

  @Required(() => Boolean, "Whether it can start from the greedy tour.")
  supportsInformed!: boolean;

  @Optional(
    () => Int,
    "The largest budget that it takes. Null for the planner, which has a time limit and stays out of comparisons.",
  )
  maxBudget!: number | null;

  @Required(() => [Parameter], "Its settings.")
  parameters!: Parameter[];
}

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
