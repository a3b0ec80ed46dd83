// From `arplab run` to the files of `arplab compare --out`, on the local database and on a team's server.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { unzipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { button, card, download, field, link, openPage, rowsOf, textOf } from "../support/browser.ts";
import { runCli, scratchDataDir } from "../support/cli.ts";
import { comparisonOf } from "../support/exchange.ts";
import { experimentOf, NO_PYTHON, ownProgram } from "../support/own-program.ts";
import { needsPrograms } from "../support/programs.ts";
import { needsData } from "../support/published-data.ts";
import { startServer } from "../support/service.ts";
import { addTeam } from "../support/team.ts";

/** It draws again, with a new tour, after every `temp` swaps. */
const PROGRAM = `
temp = int(sys.argv[2])
assert sys.argv[2] == os.environ["ARPLAB_PARAM_temp"]
print("<b>temp</b> is", temp, file=sys.stderr)
for step in range(budget):
    if step % temp == 0: tour = random.sample(range(size), size)
    tour.insert(random.randrange(size), tour.pop())
    ask(tour)`;
const TERMS = ["--instances", "demo:8_1,demo:9_2", "--runs", "4", "--budget", "20"];
const ODD_LABEL = "=β & γ_1 <b>50%</b> \\input{x}";

let server, token, member, program, id;
const sweep = (temps, against, terms = TERMS) =>
  ["run", "--name", "SA", ...terms, "--param", `temp=${temps}`, "--against", against].concat([
    "--",
    "/usr/bin/python3",
    "program.py",
    "--temp",
    "{temp}",
  ]);
const remote = ([command, ...args]) =>
  runCli([command, "--url", server.url, "--token", token, ...args], { cwd: program.cwd });
/** The table's numbers and headings, without the columns of marks. */
const tableOf = (...path) => {
  const rows = parse(fileOf(...path));
  return rows.map((cells) => cells.filter((_, column) => !rows[0][column].endsWith(" mark")));
};
const fileOf = (...path) => readFileSync(join(program.cwd, ...path), "utf8");
const storedRuns = async () => (await member.gql("{ runs { totalCount } }")).runs.totalCount;
const labelsOf = async (experiment) =>
  (await comparisonOf(member, { experiments: [experiment] }, "series { label }")).series.map(
    ({ label }) => label,
  );

async function succeeds(running) {
  const result = await running;
  expect(result.code, result.stderr).toBe(0);
  return result;
}

/** Gives the text of its pages. */
function compile(folder) {
  const options = { cwd: join(program.cwd, folder), encoding: "utf8" };
  expect(execFileSync("pdflatex", ["-halt-on-error", "results.tex"], options)).not.toMatch(
    /Overfull|too large|Missing character/,
  );
  return execFileSync("pdftotext", ["results.pdf", "-"], options);
}

describe.skipIf(NO_PYTHON)("two commands", () => {
  beforeAll(async () => {
    server = await startServer({ workers: 2 });
    ({ member } = await addTeam(server, { member: "MEMBER" }));
    ({ token } = member);
    program = ownProgram(PROGRAM);
    const git = (...args) =>
      execFileSync("git", ["-c", "user.name=a", "-c", "user.email=a@example.org", ...args], {
        cwd: program.cwd,
      });
    git("init", "-q");
    git("commit", "-q", "--allow-empty", "-m", "Start");
    const { code, ...output } = await remote(sweep("1,5,25", "fat-rls,leg-gp"));
    if (code !== 0) throw new Error(output.stderr);
    id = experimentOf(output);
  });

  test("write the same tables locally and through a server, with the numbers of GraphQL and the page", async (context) => {
    const local = (args) => runCli(args, { cwd: program.cwd, env });
    const env = { ARPLAB_DATA_DIR: scratchDataDir(), DATABASE_URL: "" };
    const own = experimentOf(await succeeds(local(sweep("1,5,25", "fat-rls,leg-gp"))));
    const here = await succeeds(local(["compare", own, "--out", "local"]));
    expect((await succeeds(remote(["compare", id, "--out", "paper"]))).stdout).toBe(here.stdout);
    const tables = ["arpd", "best", "mean", "ranks"].flatMap((name) => [`${name}.csv`, `${name}.tex`]);
    const figures = ["boxes", "convergence", "critical-difference", "ecdf", "sweep-temp"].flatMap((name) => [
      `${name}.pdf`,
      `${name}.svg`,
    ]);
    expect(readdirSync(join(program.cwd, "paper")).sort()).toEqual(
      [...tables, ...figures, "results.tex", "runs.csv"].sort(),
    );
    for (const name of tables) expect(fileOf("local", name), name).toBe(fileOf("paper", name));

    const { summary, series, rows } = await comparisonOf(
      member,
      { experiments: [id] },
      "summary series { label } rows { instance cells { arpd mean best } }",
    );
    expect(series.map(({ label }) => label)).toEqual([
      "SA (temp=1)",
      "SA (temp=5)",
      "SA (temp=25)",
      "FAT-RLS",
      "Leg-GP",
    ]);
    expect(here.stdout).toContain(summary);
    const page = await openPage(context, server, `/experiment/?id=${id}`, { token });
    await textOf(card(page, "Summary")).toContain(summary);
    await card(page, "Sweep of temp")
      .getByRole("img", { name: /^Sweep of temp/ })
      .waitFor();
    const numbers = (cells) => cells.slice(1).map((cell) => /\d+\.\d+/.exec(cell)[0]);
    for (const [kind, digits, title] of [
      ["arpd", 2, "ARPD"],
      ["best", 1, "Best values"],
      ["mean", 1],
    ]) {
      const expected = rows.map(({ cells }) => cells.map((cell) => cell[kind].toFixed(digits)));
      expect(
        tableOf("paper", `${kind}.csv`)
          .slice(1)
          .map((cells) => cells.slice(1).map(Number)),
      ).toEqual(expected.map((cells) => cells.map(Number)));
      expect(
        fileOf("paper", `${kind}.tex`)
          .match(/^ *demo.*/gm)
          .map((line) => numbers(line.split("&"))),
      ).toEqual(expected);
      if (title) expect((await rowsOf(page, title)).map(numbers)).toEqual(expected);
    }
    const runs = parse(fileOf("paper", "runs.csv"), { columns: true });
    const warm = runs.filter((run) => run.param_temp === "5" && run.instance === rows[0].instance);
    expect(warm.reduce((sum, run) => sum + run.compared_value / 4, 0)).toBeCloseTo(rows[0].cells[1].mean, 9);

    const zip = unzipSync((await download(page, page, "Files for a paper", "comparison.zip")).bytes);
    expect(Object.keys(zip).sort()).toEqual(readdirSync(join(program.cwd, "paper")).sort());
    for (const name of [...tables, "runs.csv"])
      expect(Buffer.from(zip[name]).toString(), name).toBe(fileOf("paper", name));
  });

  test("a run's page shows its stderr as text, with the commit", async (context) => {
    const [run] = await member.runs(id, "id");
    const page = await openPage(context, server, `/run/?id=${run.id}`, { token });
    const commit = execFileSync("git", ["rev-parse", "HEAD"], { cwd: program.cwd, encoding: "utf8" }).trim();
    await textOf(card(page, "The end of the program's stderr")).toMatch(
      new RegExp(`<b>temp</b> is 1[^]*${commit}, with changes that were not committed`),
    );
  });

  test("more values join the experiment, and no stored baseline is computed again", async () => {
    const before = await storedRuns();
    const more = await succeeds(remote(sweep("1,2", "fat-rls,leg-gp")));
    const started = await succeeds(
      remote(["start", "--name", "Other", ...TERMS, "--algorithms", "RS", "--against", "leg-gp,fat-rls"]),
    );
    expect([experimentOf(more), (await storedRuns()) - before]).toEqual([id, 8 + 8]);
    expect(started.stdout).toMatch(/\| Instance +\|(?=.* RS )(?=.* Leg-GP )(?=.* FAT-RLS )/);
    expect(await labelsOf(id)).toContain("SA (temp=2)");
  });

  test.for(["experiment.json", "traces.csv"])("the sweep survives a way through %s", async (format) => {
    await succeeds(remote(["export", id, "--format", format, "--out", format]));
    const other = await startServer({ workers: 0 });
    const { stdout } = await succeeds(runCli(["import", format, "--url", other.url], { cwd: program.cwd }));
    const fields = "sweeps { parameter lines { points { value runs meanArpd } } }";
    const of = (api, experiment) =>
      comparisonOf(api, { experiments: [experiment], withBaselines: false }, fields);
    const copy = await of(other, /experiment (\d+)/.exec(stdout)[1]);
    expect([copy, copy.sweeps.length]).toEqual([await of(member, id), 1]);
  });

  test("a label that the owner sets stays text in LaTeX, SVG, PDF and CSV", async (context) => {
    needsPrograms(context, "pdflatex", "pdftotext");
    const page = await openPage(context, server, `/experiment/?id=${id}`, { token });
    await button(page, "Edit").click();
    await field(page, "Label of SA (temp=5)").fill(ODD_LABEL);
    await button(page.getByRole("dialog"), "Save").click();
    await textOf(page.getByRole("table", { name: "ARPD" })).toContain(ODD_LABEL);
    await succeeds(remote(["compare", id, "--out", "odd"]));
    expect(parse(fileOf("odd", "arpd.csv"))[0]).toContain(`'${ODD_LABEL}`);
    expect(fileOf("odd", "ecdf.svg")).toContain("=β &amp; γ_1 &lt;b&gt;50%&lt;/b&gt; \\input{x}");
    expect(
      execFileSync("pdftotext", [join(program.cwd, "odd", "ecdf.pdf"), "-"], { encoding: "utf8" }),
    ).toContain(ODD_LABEL);
    expect(compile("odd")).toContain("<b>50%</b>");
  });

  test("the paper's instances and the published runs make a document with no overfull box", async (context) => {
    needsData(context);
    needsPrograms(context, "pdflatex", "pdftotext");
    const made = await succeeds(
      remote(sweep("1,5,25", "fat-rls,published", ["--instances", "paper", "--runs", "1"])),
    );
    await succeeds(remote(["compare", experimentOf(made), "--out", "full", "--paper-figures", "--holm"]));
    expect(compile("full")).toMatch(/On 10 instances[^]*Table 4[^]*CEGO \(published\)[^]*Figure 5/);
  });

  test.for([
    [sweep("1,,5", "fat-rls"), "A value is empty"],
    [sweep("1,1.0", "fat-rls"), "listed twice"],
    [sweep("1", "fat-rls").with(-1, "{tmep}"), 'Did you mean "temp"?'],
    [sweep("7", "fatrls"), 'Did you mean "fat-rls"?'],
    [sweep("7", "published"), "none of those is among yours"],
    [
      ["start", "--name", "x", ...TERMS, "--algorithms", "fat-rls", "--param", "bta=2"],
      'Did you mean "beta"?',
    ],
    [["start", "--name", "x", ...TERMS, "--algorithms", "fat-rls", "--param", "beta=0.1"], "beta must be"],
    [["compare", "1", "--baseline", "FAT-RLZ"], 'Did you mean "FAT-RLS"?'],
    [["compare", "1", "--out", "."], "is not empty"],
    [["compare", "1", "--out", "program.py"], "Cannot write into program.py"],
  ])("%j is refused before anything runs", async ([args, message]) => {
    const before = [await storedRuns(), readdirSync(program.cwd)];
    const { code, stderr } = await remote(args);
    expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
    expect([await storedRuns(), readdirSync(program.cwd)]).toEqual(before);
  });

  test("--overwrite replaces only our own files, and runs.csv holds several experiments", async () => {
    writeFileSync(join(program.cwd, "paper", "notes.tex"), "mine");
    const { stderr } = await succeeds(
      remote(["compare", id, "--series", "fat-rls", "--series", "leg-gp", "--out", "paper", "--overwrite"]),
    );
    expect([fileOf("paper", "notes.tex"), tableOf("paper", "mean.csv")[0]]).toEqual([
      "mine",
      ["Instance", "FAT-RLS", "Leg-GP"],
    ]);
    expect(stderr).toContain("are not of this comparison: sweep-temp.pdf, sweep-temp.svg");
    const [, other] = /(\d+) +completed .* Other$/m.exec((await succeeds(remote(["experiments"]))).stdout);
    const { stdout } = await succeeds(remote(["export", id, other, "--format", "runs.csv", "--out", "-"]));
    const runs = parse(stdout, { columns: true });
    expect([
      runs.length,
      new Set(runs.map((run) => run.experiment_id)),
      new Set(runs.map((run) => run.series)).size,
    ]).toEqual([40, new Set([id, other]), 5]);
  });

  test("deleting a baseline's runs is announced before, and reported after", async (context) => {
    const { experiments } = await member.gql(
      '{ experiments(filter: { search: "Leg-GP baseline" }) { nodes { id } } }',
    );
    const page = await openPage(context, server, `/experiment/?id=${experiments.nodes[0].id}`, { token });
    await button(page, "Delete").click();
    await textOf(page.getByRole("dialog")).toContain(`SA (#${id})`);
    await button(page, "Delete permanently").click();
    await link(page, "Other").waitFor();
    expect((await succeeds(remote(["compare", id]))).stdout).toContain("Missing: runs of Leg-GP");
  });
});
