import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from "type-graphql";
import { ArpError, quote } from "../../../shared/errors.ts";
import { experimentTopics, notify } from "../../platform/database/change-feed.ts";
import type {
  Experiment as ExperimentRow,
  Variant as Row,
} from "../../platform/database/generated/client.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { cleanName, requireFound, toRowId } from "../../platform/validation.ts";
import { UpdateVariantInput } from "./input-types.ts";
import { requireManagedExperiment } from "./lifecycle.ts";
import { requireExperiment, variantById, variantsOf } from "./store.ts";
import { Experiment, Variant } from "./types.ts";

@Resolver(() => Variant)
export class VariantResolver {
  @FieldResolver(() => Experiment, { description: "What it is part of." })
  experiment(@Root() { experimentId }: Row, @Ctx() { db }: Context): Promise<ExperimentRow> {
    return requireExperiment(db, experimentId);
  }

  @Mutation(() => Variant, { description: "Changes a variant's label, or what is declared of its program." })
  async updateVariant(
    @Arg("id", () => ID, { description: "The variant's id." }) id: string,
    @Arg("input", () => UpdateVariantInput, { description: "What to change." }) input: UpdateVariantInput,
    @Ctx() { db, actor }: Context,
  ): Promise<Row> {
    const {
      id: variantId,
      experimentId,
      method,
    } = requireFound(await variantById(db, toRowId(id)), "variant", id);
    await requireManagedExperiment(db, actor, String(experimentId));
    const label = input.label == null ? undefined : cleanName("label", input.label);
    if ((await variantsOf(db, experimentId)).some((other) => other.id !== variantId && other.label === label))
      throw new ArpError(
        "CONFLICT",
        `Another variant of this experiment is labelled ${quote(label ?? "")}. Choose another label.`,
        "label",
      );
    const declared = { deterministic: input.deterministic ?? undefined, mixed: input.mixed ?? undefined };
    if (
      method !== "EXTERNAL" &&
      method !== "IMPORTED" &&
      (declared.deterministic ?? declared.mixed) !== undefined
    )
      throw new ArpError("BAD_USER_INPUT", "Only the label of a built-in algorithm can be changed.", "input");
    const variant = await db.variant.update({ where: { id: variantId }, data: { label, ...declared } });
    await notify(db, ...experimentTopics(experimentId));
    return variant;
  }
}
