import { FieldResolver, Resolver, Root } from "type-graphql";
import { sweepCaption } from "./captions.ts";
import type { Comparison as Loaded } from "./comparison.ts";
import { Sweep } from "./sweep-types.ts";
import { findSweeps } from "./sweeps.ts";
import { tableOf } from "./table.ts";
import { Comparison } from "./types.ts";

@Resolver(() => Comparison)
export class SweepResolver {
  @FieldResolver(() => [Sweep], {
    description: "One for each parameter in which alone some series differ. It rests on the cells of `rows`.",
  })
  async sweeps(@Root() comparison: Loaded): Promise<Sweep[]> {
    const table = await tableOf(comparison);
    return findSweeps(comparison.series, table).map((sweep) => ({
      ...sweep,
      caption: sweepCaption(comparison, table, sweep),
    }));
  }
}
