import { Float, Int, ObjectType } from "type-graphql";
import { Optional, Required } from "../../platform/graphql/decorators.ts";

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

  @Required(
    () => String,
    "The default: a number, or a formula in the number of asteroids n, the budget and the setting.",
  )
  defaultText!: string;
}

@ObjectType({ description: "A built-in algorithm." })
export class Algorithm {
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
