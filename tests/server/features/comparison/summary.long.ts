// The summary is read as a person would read it, and each statement is worked out again from the table's numbers.
import { expect, test } from "vitest";
import { packDetail } from "../../../../server/features/runs/codec.ts";
import { Random } from "../../../../shared/random/random.ts";
import { comparisonOf } from "../../../support/exchange.ts";
import { sql, startServer } from "../../../support/service.ts";

const INSTANCES = Array.from({ length: 8 }, (_, index) => `demo:4_${index + 1}`);
const ALGORITHMS = ["rs", "umm", "cego", "fat-rls"].map((algorithm, at) => ({ algorithm, label: `S${at}` }));
const FIELDS = `summary caveats series { id label } standings { meanRank meanArpd wins losses }
  rows { cells { mean failedRuns } } friedman { significant pValue exactPValue pairs { better worse significant } }`;

const shuffled = (random, items) => random.permutation(items.length).map((index) => items[index]);
const some = (random, items, least) =>
  shuffled(random, items).slice(0, least + random.integer(items.length - least + 1));

/** Made-up results: a series is better overall, better on some instances, or now and then far worse. */
async function randomExperiment(server, random) {
  const id = await server.start({
    instances: INSTANCES,
    algorithms: ALGORITHMS,
    repetitions: 4 + random.integer(9),
    budget: 10,
  });
  const runs = await server.runs(id, "id instance { name } variant { label }");
  const [spread, quirk, failing] = [30, 20, 1].map((most) => most * random.integer(2) * random.fraction());
  const drawn = new Map();
  const offset = (key, draw) => drawn.get(key) ?? drawn.set(key, draw()).get(key);
  const values = runs.map(
    ({ instance, variant }) =>
      offset(instance.name, () => 100 + random.integer(400)) +
      offset(variant.label, () => spread * random.fraction()) +
      offset(instance.name + variant.label, () => quirk * random.fraction() * (random.integer(8) ? 1 : 8)) +
      10 * random.fraction(),
  );
  // The first run of each cell is spared, so that every instance is pooled.
  const failed = runs.map(({ instance, variant }, at) => {
    const isFirst = offset(`first ${instance.name} ${variant.label}`, () => at) === at;
    return !isFirst && variant.label === "S1" && random.fraction() < failing;
  });
  const details = values.map((value) =>
    packDetail({ tour: [0, 1, 2, 3], legs: null, improvements: [{ evaluation: 1, value }] }),
  );
  await sql(
    server.databaseUrl,
    `WITH made AS (SELECT * FROM unnest($1::int[], $2::float8[], $3::bool[], $4::bytea[], $5::bytea[]) m(id, value, failed, tour, steps)),
      detail AS (INSERT INTO "RunDetail" ("runId", tour, improvements) SELECT id, tour, steps FROM made)
    UPDATE "Run" r SET evaluations = 10, "bestValue" = value,
      status = (CASE WHEN failed THEN 'FAILED' ELSE 'COMPLETED' END)::"Status" FROM made WHERE r.id = made.id`,
    [
      runs.map((run) => run.id),
      values,
      failed,
      ...["tour", "improvements"].map((part) => details.map((one) => Buffer.from(one[part]))),
    ],
  );
  return id;
}

const KINDS = {
  leads: /, (S\d) leads: its mean is (?<gap>.+?) that of (S\d)/,
  nothing:
    /no (?:significant difference shows|leader can be named)\. The mean of (S\d) is (?<gap>.+?) that of (S\d)/,
  lost: /no leader can be named\. The completed runs of (S\d) have a mean (?<gap>.+?) that of (S\d)/,
  mean: /rank and mean disagree: (S\d) has the best mean rank, but its mean (?:is|ARPD is) (?<gap>.+?) that of (S\d)/,
  tests: /ranks and tests disagree: (S\d) has the best mean rank and its mean is (?<gap>.+?) that of (S\d)/,
  level: /(S\d) and S\d rank first, .* the mean of the first is (?<gap>.+?) that of (S\d)/,
  shared: /(S\d) and S\d share the lead: the mean of the first is (?<gap>.+?) that of (S\d)/,
};

/** Gives the kind of sentence. */
async function checkSummary(server, input) {
  const { summary, caveats, series, standings, rows, friedman } = await comparisonOf(server, input, FIELDS);
  const kind = Object.keys(KINDS).find((name) => KINDS[name].test(summary));
  expect(kind, summary).toBeDefined();
  const [, firstLabel, gap, rivalLabel] = KINDS[kind].exec(summary);
  const [first, rival] = [firstLabel, rivalLabel].map((name) =>
    series.findIndex(({ label }) => label === name),
  );
  const holds = (claim) => expect(claim, `${summary} ${JSON.stringify(standings)}`).toBe(true);

  holds(standings.every(({ meanRank }) => meanRank >= standings[first].meanRank));
  const above = rows.reduce(
    (sum, { cells }) => sum + (100 * (cells[first].mean / cells[rival].mean - 1)) / rows.length,
    0,
  );
  if (gap !== "above") {
    const stated = gap === "level with" ? 0 : parseFloat(gap) * (gap.endsWith("above") ? 1 : -1);
    holds(Math.abs(stated - above) <= 0.05);
  }
  if (kind === "leads")
    holds(above < 0 && standings.every(({ meanArpd }) => meanArpd >= standings[first].meanArpd));
  if (kind === "mean") holds(above > 0 || standings[first].meanArpd > standings[rival].meanArpd);
  if (kind === "shared") holds(standings[first].meanRank === standings[rival].meanRank);
  if (kind === "nothing") holds(!friedman.significant);
  if (summary.includes("no significant difference"))
    holds(standings.every(({ wins, losses }) => wins + losses === 0));
  const hasFailed = (column) => rows.some(({ cells }) => cells[column].failedRuns > 0);
  if (kind === "lost") holds(hasFailed(first) || hasFailed(rival));
  expect(caveats.map((caveat) => caveat.split(":")[0])).toEqual(
    [...series.keys()].some(hasFailed) ? ["Failed"] : [],
  );
  if (kind === "nothing" || kind === "lost") return kind;

  // The marks of the table that has the rival as its baseline.
  const against = await comparisonOf(
    server,
    { ...input, baseline: series[rival].id },
    "standings { wins losses }",
  );
  const [wins, losses] = [/better on (\d+)/, /worse on (\d+)/].map((words) =>
    Number(words.exec(summary)?.[1] ?? 0),
  );
  expect({ wins, losses }, summary).toEqual(against.standings[first]);
  if (kind === "leads") holds(wins >= losses);
  if (rows.length === 1) return kind;

  const behind = friedman.pairs.filter(
    ({ better, significant }) => significant && better === series[first].id,
  );
  expect(/ahead of (.*) \(/.exec(summary)?.[1].match(/S\d/g) ?? [], summary).toEqual(
    behind.map(({ worse }) => series.find(({ id }) => id === worse).label),
  );
  const [, relation, p] = /Friedman p ([=<]) ([\d.]+\d)/.exec(summary);
  const pValue = friedman.exactPValue ?? friedman.pValue;
  holds(relation === "<" ? pValue < Number(p) : Math.abs(pValue - p) <= 0.01);
  holds(/do not differ significantly/.test(summary) === pValue >= 0.05);
  return kind;
}

test("the summary's words agree with the table's numbers, on random comparisons", async () => {
  const server = await startServer({ workers: 0 });
  const seen = new Set();
  for (let seed = 1; seed <= 25; seed++) {
    const random = new Random(seed);
    const experiments = [await randomExperiment(server, random)];
    const ids = (await comparisonOf(server, { experiments }, "series { id }")).series.map(({ id }) => id);
    for (let view = 0; view < 10; view++) {
      const choices = {
        series: some(random, ids, 2),
        instances: some(random, INSTANCES, 1),
        holm: !random.integer(3),
      };
      seen.add(await checkSummary(server, { experiments, ...choices }));
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(["leads", "nothing", "lost", "mean", "level", "shared"]));
});
