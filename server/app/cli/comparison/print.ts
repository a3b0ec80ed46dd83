import { ArpError } from "../../../../shared/errors.ts";
import { markdownText } from "../../../../shared/reports/text-table.ts";
import type { ComparisonInput } from "../../../features/comparison/input-types.ts";
import type { Client } from "../client/client.ts";
import type { CompareOptions } from "./choices.ts";

const TABLES = ["arpd", "mean", "best", "ranks"];

/** The JSON has GraphQL's names, so the schema describes it. */
const NUMBERS = `objective setting evaluations plannedRuns pooledInstances
  series { id label algorithm informed budget parameters } baseline { id }
  rows { instance size referenceValue cells { seriesId runs plannedRuns failedRuns cancelledRuns repeatedRuns
    best mean median standardDeviation arpd test { pValue adjustedPValue a12 verdict } } }
  standings { seriesId wins ties losses meanRank meanArpd timesBest }
  friedman { chiSquare pValue significant ranks { seriesId meanRank }
    pairs { better worse pValue adjustedPValue significant } }`;

interface Answer extends Record<string, unknown> {
  readonly summary: string;
  readonly caveats: string[];
  readonly countedRuns: number;
}

export async function printComparison(
  client: Client,
  input: ComparisonInput,
  options: CompareOptions,
): Promise<void> {
  const { format, table, paperFigures = false } = options;
  const chosen = table ? [table] : format === "csv" ? ["arpd"] : TABLES;
  const tables = chosen.map(
    (kind) =>
      `${kind}: table(kind: ${kind.toUpperCase()}, format: ${format.toUpperCase()}, withPaper: ${paperFigures})`,
  );
  const fields = format === "json" ? NUMBERS : `friedman { pValue } ${tables.join(" ")}`;
  const answer = await client.call<Answer>(
    `query ($input: ComparisonInput!) { comparison(input: $input) { summary caveats countedRuns ${fields} } }`,
    { input },
  );
  if (format === "json") return console.log(JSON.stringify(answer, null, 2));
  if (answer.countedRuns === 0)
    throw new ArpError("NOT_FOUND", ["There is no completed run to compare.", ...answer.caveats].join(" "));

  const verdict = [answer.summary, ...answer.caveats];
  const shown = chosen.filter((kind) => kind !== "ranks" || table || answer.friedman);
  const texts = shown.map((kind) => String(answer[kind]).trimEnd());
  if (format === "csv") {
    console.error(verdict.join("\n"));
    return void process.stdout.write(String(answer[chosen[0]]));
  }
  // The captions of the other formats hold the caveats.
  const opening = {
    text: verdict.join("\n"),
    markdown: markdownText(answer.summary),
    latex: answer.summary.replace(/^/gm, "% "),
  };
  console.log([opening[format], ...texts].join("\n\n"));
}
