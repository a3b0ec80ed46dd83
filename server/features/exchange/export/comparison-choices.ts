import { z } from "zod";
import { ArpError } from "../../../../shared/errors.ts";

const text = z.coerce.string().refine((value) => !value.includes("\0"), "holds a NUL character");
const names = z.array(text);

/** The fields of `ComparisonInput`, and the choices that only the files have. */
const comparisonSchema = z.strictObject({
  experiments: names,
  evaluations: z.int().nullish(),
  baseline: text.nullish(),
  holm: z.boolean().nullish(),
  setting: z.enum(["UNINFORMED", "INFORMED"]).nullish(),
  oneSetting: z.boolean().nullish(),
  series: names.nullish(),
  instances: names.nullish(),
  withBaselines: z.boolean().nullish(),
  reference: z.enum(["TABLE", "PAPER"]).nullish(),
  report: text.nullish(),
  withPaper: z.boolean().nullish(),
  curve: text.nullish(),
  singleRuns: z.boolean().nullish(),
});

export function readComparison(json: string | null): z.infer<typeof comparisonSchema> {
  try {
    return comparisonSchema.parse(JSON.parse(json ?? ""));
  } catch (error) {
    const [issue] = error instanceof z.ZodError ? error.issues : [];
    const fault = issue ? ` At ${issue.path.join(".") || "its top"}: ${issue.message}.` : "";
    throw new ArpError(
      "BAD_USER_INPUT",
      `Give input as JSON, such as {"experiments":["1"]}.${fault}`,
      "input",
    );
  }
}
