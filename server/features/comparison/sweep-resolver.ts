import { FieldResolver, Resolver, Root } from "type-graphql";
import type { Comparison as Loaded } from "./comparison.ts";
import { Sweep } from "./sweep-types.ts";
import { sweepsOf } from "./sweeps.ts";
import { Comparison } from "./types.ts";

@Resolver(() => Comparison)
export class SweepResolver {
  @FieldResolver(() => [Sweep], {
    description: "One for each parameter in which alone some series differ. It rests on the cells of `rows`.",
  })
  sweeps(@Root() comparison: Loaded): Promise<Sweep[]> {
    return sweepsOf(comparison);
  }
}
