import { formatCount } from "../limits.ts";
import { listTitles, type Reading } from "./reading.ts";
import { formatDay } from "./text/dates.ts";

type Fact = readonly [label: string, text: string];

/** What a file holds, for the command line and the dashboard. */
export function describeContent({ asteroids, runs }: Pick<Reading, "asteroids" | "runs">): Fact[] {
  const facts: Fact[] = [];
  if (asteroids) {
    const days = new Set([asteroids.firstEpochMjd, asteroids.lastEpochMjd].map(formatDay));
    facts.push(["Asteroids", formatCount(asteroids.count)], ["Epochs", [...days].join(" to ")]);
  }
  if (runs) {
    const { count, finalResults, evaluations } = runs;
    const share = finalResults === count ? "all" : formatCount(finalResults);
    facts.push(
      ["Runs", formatCount(count) + (finalResults > 0 ? `, ${share} with a final result only` : "")],
      ["Evaluations", `${formatCount(evaluations)} in all`],
    );
  }
  return facts;
}

/** The same, after the sheets and the columns. */
export function describeReading(reading: Reading): Fact[] {
  const { sheets, columns } = reading;
  const sheetNames = (isRead: boolean): string =>
    listTitles(sheets.filter(({ read }) => read === isRead).map(({ name }) => name));
  const meanings = [...new Set(columns.flatMap(({ meaning }) => meaning ?? []))];
  const titlesOf = (wanted: string | null): string =>
    listTitles(columns.filter(({ meaning }) => meaning === wanted).map(({ title }) => title));
  const facts: Fact[] = [
    ["Sheets read", sheetNames(true)],
    ["Sheets ignored", sheetNames(false)],
    ["Columns read", meanings.map((meaning) => `${meaning} = ${titlesOf(meaning)}`).join("; ")],
    ["Columns ignored", titlesOf(null)],
  ];
  return [...facts.filter(([, text]) => text !== ""), ...describeContent(reading)];
}
