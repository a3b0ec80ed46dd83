import { ArpError } from "../../../../shared/errors.ts";
import { withStoredData } from "../client/open.ts";
import { choicesFor, type CompareOptions } from "./choices.ts";
import { checkFolder, writeFiles } from "./folder.ts";
import { printComparison } from "./print.ts";

export function compare(ids: readonly string[], options: CompareOptions): Promise<void> {
  const { out, curve, singleRuns } = options;
  if (ids.length > 0 === (options.report !== undefined))
    throw new ArpError(
      "BAD_USER_INPUT",
      "Give either the ids of experiments, or --report and the id of a report.",
    );
  if (out === undefined && (curve !== undefined || singleRuns || options.overwrite))
    throw new ArpError(
      "BAD_USER_INPUT",
      "--curve, --single-runs and --overwrite are for the files. Add --out DIR.",
    );
  if (singleRuns && curve === undefined)
    throw new ArpError("BAD_USER_INPUT", "Single runs are drawn for one instance. Name it with --curve.");
  if (out !== undefined) checkFolder(out, options.overwrite ?? false);
  return withStoredData(options, async (client) => {
    const { input, ...forFiles } = await choicesFor(client, ids, options);
    const query = new URLSearchParams({ input: JSON.stringify({ ...input, ...forFiles }) });
    const [, files] = await Promise.all([
      printComparison(client, input, { ...options, paperFigures: forFiles.withPaper ?? false }),
      out === undefined ? null : client.download(["comparison.zip"], query),
    ]);
    if (out !== undefined && files) await writeFiles(out, files);
  });
}
