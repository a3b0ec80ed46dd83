// A researcher's everyday slips, each made with a real program or import, and read on the page, in GraphQL and in LaTeX.
import { beforeAll, describe, expect, test } from "vitest";
import { button, card, openPage, rowsOf, textOf } from "../support/browser.ts";
import { comparisonOf, exportOf, importText } from "../support/exchange.ts";
import { experimentOf, NO_PYTHON, ownProgram } from "../support/own-program.ts";
import { needsData } from "../support/published-data.ts";
import { startServer } from "../support/service.ts";

const INSTANCES = ["demo:9_1", "demo:9_2"];
const RANDOM_SEARCH = "for _ in range(budget): ask()";

let server;
beforeAll(async () => {
  server = await startServer({ workers: 2 });
});

async function run(program, flags, env) {
  const started = program.run(`--instances ${INSTANCES} --budget 20 --url ${server.url} ${flags}`, env);
  return {
    code: await started.exited,
    id: experimentOf(started),
    stdout: started.stdout,
    stderr: started.stderr,
  };
}

async function builtIn(algorithms, more = {}) {
  const id = await server.start({ instances: INSTANCES, algorithms, repetitions: 12, budget: 20, ...more });
  await server.finished(id);
  return id;
}

/** What the page says, once it is shown to be what its query gives. `latex` is that query's table. */
async function verdict(context, ids, choices = "") {
  const path = ids.length === 1 ? "/experiment/" : "/compare/";
  const page = await openPage(context, server, `${path}?${ids.map((id) => `id=${id}`).join("&")}${choices}`);
  await button(page, "Show the query").click();
  const { comparison } = await server.gql(await card(page, "Query").innerText());
  await button(page, "Cancel").click();
  const { summary, caveats, table: latex } = comparison;
  await textOf(card(page, "Summary").locator("> p")).toBe(summary);
  expect(await card(page, "Summary").locator("> ul li").allInnerTexts()).toEqual(caveats);
  const rows = await rowsOf(page, "ARPD");
  for (const [at, { cells }] of comparison.rows.entries()) {
    for (const { arpd } of cells.filter(({ runs }) => runs > 0))
      for (const text of [rows[at].join(" "), latex]) expect(text).toContain(arpd.toFixed(2));
  }
  return { ...comparison, page, summary, caveats, latex, shownRows: rows };
}

describe.skipIf(NO_PYTHON)("the verdict", () => {
  test("of a clean comparison has no caveat", async (context) => {
    const { id, code, stderr } = await run(ownProgram(RANDOM_SEARCH), "--name clean --runs 5");
    expect([code, stderr]).toEqual([0, expect.not.stringContaining("warning")]);
    const { caveats, series } = await verdict(context, [id]);
    expect([caveats, series.map(({ label }) => label)]).toEqual([[], ["clean", "FAT-RLS"]]);
  });

  test("gives no lead to the survivors of a program that crashes in its poor runs", async (context) => {
    const rival = await builtIn([{ algorithm: "rs" }], { repetitions: 30 });
    const { rows } = await comparisonOf(
      server,
      { experiments: [rival] },
      "rows { instance cells { mean standardDeviation } }",
    );
    const limits = rows.map(({ instance, cells: [cell] }) => [
      instance,
      cell.mean - 0.6 * cell.standardDeviation,
    ]);
    const program = ownProgram(`
best = min(ask() for _ in range(budget - 1))
if best > ${JSON.stringify(Object.fromEntries(limits))}[os.environ["ARPLAB_INSTANCE"]]: raise ValueError("poor")
ask()`);
    const { id, code, stdout } = await run(program, "--name Crashing --runs 30 --against rs");
    const { failed } = (await server.experiment(id)).counts;
    expect([code, failed > 30]).toEqual([1, true]);
    const { summary, caveats, latex, shownRows } = await verdict(context, [id]);
    expect(summary).toMatch(
      /no leader can be named\. The completed runs of Crashing have a mean [\d.]+% below that of RS, but/,
    );
    for (const text of [caveats[0], latex, stdout])
      expect(text).toContain(`Failed: the figures leave out ${failed} of 60 runs of Crashing`);
    expect(shownRows.map((cells) => cells.map((cell) => cell.includes("†")))).toEqual(
      Array(2).fill([false, true, false]),
    );
    expect(latex.match(/\d\$?\^?\{?\\dag/g)).toHaveLength(2);
    // The same as final results, with nothing but a status for the failed runs.
    const { experimentId: copy } = await importText(server, await exportOf(server, id, "runs.csv"));
    const imported = await comparisonOf(server, { experiments: [copy, rival] }, "summary caveats");
    expect(imported.summary).toContain("no leader can be named. The completed runs of Crashing");
    expect(imported.caveats[0]).toContain(`${failed} of 60 runs of Crashing`);
    for (const format of ["TEXT", "MARKDOWN", "CSV"]) {
      const { table } = await comparisonOf(
        server,
        { experiments: [id] },
        `table(kind: BEST, format: ${format})`,
      );
      expect(table, format).toMatch(
        format === "CSV" ? /Crashing failed or cancelled runs\s+demo:9_1,.*,[1-9]\d*\s/ : /demo:9_1.*†/,
      );
    }
  });

  test("counts runs that ignore their seed as one, unless the program is declared deterministic", async (context) => {
    const program = ownProgram(`random.seed(0)\n${RANDOM_SEARCH}`);
    const { id, stderr } = await run(program, "--name Fixed --runs 6");
    const { summary, caveats, latex, rows } = await verdict(context, [id]);
    for (const text of [stderr, caveats[0], latex])
      expect(text).toContain("Seed ignored: identical runs of Fixed count as one");
    expect(summary).toContain("no significant difference shows");
    expect(rows.map(({ cells }) => cells[0].test?.verdict ?? "NO_DIFFERENCE")).toEqual(
      Array(2).fill("NO_DIFFERENCE"),
    );
    expect((await run(program, "--name Quiet --runs 3 --no-baseline")).stderr).toContain(
      "warning: Seed ignored",
    );

    const declared = await run(program, "--name Declared --runs 6 --deterministic");
    expect((await server.experiment(declared.id)).counts.total).toBe(4);
    expect(
      (await comparisonOf(server, { experiments: [declared.id], withBaselines: true }, "caveats")).caveats,
    ).toEqual([]);
    const wrongly = await run(
      ownProgram(RANDOM_SEARCH),
      "--name Wrongly --runs 6 --deterministic --no-baseline",
    );
    expect(wrongly.stderr).toContain("warning: Not deterministic");
  });

  test("never pools two programs, whatever was changed, unless it is told to", async (context) => {
    const program = ownProgram(`
import helper
random.seed(f"{seed} {helper.SALT} {open('settings.txt').read()} {os.environ.get('SALT')}")
${RANDOM_SEARCH}`);
    const env = { PYTHONDONTWRITEBYTECODE: "1" };
    program.write("helper.py", "SALT = 1");
    program.write("settings.txt", "a");
    const again = (flags, more) => run(program, `--name Edited --no-baseline ${flags}`, { ...env, ...more });
    const first = await again("--runs 3");
    const startedBefore = program.pids().length;
    expect((await again("--runs 3")).id).toBe(first.id);
    expect(program.pids().length - startedBefore).toBe(3);

    program.write("helper.py", "SALT = 2");
    const module = await again("--runs 3");
    expect(module.stderr).toMatch(new RegExp(`does not repeat its run.*--add-to ${first.id}`));
    program.write("settings.txt", "b");
    const others = [module, await again("--runs 3"), await again("--runs 3", { SALT: "c" })];
    expect(new Set([first, ...others].map(({ id }) => id)).size).toBe(4);
    const { series, rows, latex } = await verdict(context, [first.id, module.id]);
    const labels = [first, module].map(({ id }) => `Edited (#${id})`);
    expect([series.map(({ label }) => label), rows[0].cells.map(({ runs }) => runs)]).toEqual([
      labels,
      [3, 3],
    ]);
    expect(latex).toContain(`(\\#${module.id})`);

    expect((await again(`--runs 4 --add-to ${module.id}`)).id).toBe(module.id);
    expect((await server.experiment(module.id)).counts.completed).toBe(8);
    program.write("helper.py", "SALT = 1");
    program.write("settings.txt", "a");
    expect((await again("--runs 3")).id).toBe(first.id);
  });

  test("names no leader for a program that was changed while it ran", async (context) => {
    const program = ownProgram(`
if seed == 3: open("edited", "w").close()
random.seed(f"{seed} {os.path.exists('edited')}")
${RANDOM_SEARCH}`);
    const { id, code, stderr } = await run(program, "--name Midway --runs 4 --workers 1");
    expect([code, stderr]).toEqual([1, expect.stringContaining("The program changed while the command ran")]);
    const { summary, latex } = await verdict(context, [id]);
    expect(summary).toContain("no leader can be named, because Midway holds the runs of two programs");
    expect(latex).toContain("Two programs: the program of Midway");
  });

  test("doubts a program whose every seed starts from one saved tour, and one that prints each tour twice", async (context) => {
    const best = await server.finished(
      await builtIn([{ algorithm: "fat-rls" }], { budget: 400, repetitions: 1 }),
    );
    const saved = JSON.stringify(
      Object.fromEntries(best.map(({ instance, bestTour }) => [instance.name, bestTour])),
    );
    const program = ownProgram(`ask(${saved}[os.environ["ARPLAB_INSTANCE"]])\nwhile True: ask()`);
    const { id, stderr } = await run(program, "--name Saved --runs 4");
    const { caveats, latex } = await verdict(context, [id]);
    for (const text of [stderr, caveats[0], latex]) expect(text).toContain("One result: every seed of Saved");
    const twice = ownProgram(
      "while True:\n    tour = random.sample(range(size), size); print(*tour); ask(tour)",
    );
    expect((await run(twice, "--name Twice --runs 2 --no-baseline")).stderr).toContain(
      "repeat the one before",
    );
  });

  test("says in the sentence who had the larger budget", async (context) => {
    const { id } = await run(ownProgram(RANDOM_SEARCH), "--name Long --runs 8 --budget 600 --no-baseline");
    const { summary, latex } = await verdict(context, [id, await builtIn([{ algorithm: "rs" }])]);
    expect(summary).toMatch(/Long leads[^;]*; but Long had the advantage of 600 evaluations against 20\./);
    expect(latex).toContain("Unequal terms: Long had the advantage of 600 evaluations against 20");
  });

  test("says that the best of a sweep was picked on the runs that test it", async (context) => {
    const program = ownProgram(`for _ in range(int(os.environ["ARPLAB_PARAM_tries"])): ask()`);
    const { id } = await run(program, "--name Tuned --runs 8 --budget 200 --param tries=1,200 --no-baseline");
    const { summary, latex } = await verdict(context, [id]);
    expect(summary).toMatch(/Tuned \(tries=200\) leads.*was picked from 2 variants on these same runs/);
    expect(latex).toContain("was picked from 2 variants");
  });
});

test("copies of runs count once", async (context) => {
  const algorithms = [{ algorithm: "fat-rls" }, { algorithm: "rs" }];
  const terms = {
    instances: [1, 2, 3, 4, 5, 6].map((seed) => `demo:14_${seed}`),
    budget: 150,
    repetitions: 6,
  };
  const id = await builtIn(algorithms, terms);
  const { experimentId: copy } = await importText(server, await exportOf(server, id, "traces.csv"));
  const alone = await comparisonOf(server, { experiments: [id] }, "summary");
  const { summary, caveats, latex } = await verdict(context, [id, copy]);
  expect([summary, summary]).toEqual([alone.summary, expect.stringContaining("FAT-RLS leads")]);
  for (const text of [caveats.join(), latex])
    expect(text).toMatch(/Same runs: FAT-RLS \(.*\) repeats runs of FAT-RLS/);
});

test("the page and the API agree on the published runs, and mixed settings are never passed over", async (context) => {
  needsData(context);
  const { importPublishedRuns } = await server.gql("mutation { importPublishedRuns { experiment { id } } }");
  const own = await builtIn([{ algorithm: "leg-gp" }], {
    instances: ["10_42", "15_42", "20_42"],
    budget: 400,
    repetitions: 5,
  });
  const experiments = [importPublishedRuns.experiment.id, own];
  const shown = await verdict(context, experiments);
  const plain = await comparisonOf(server, { experiments }, "summary caveats");
  expect(plain.summary).toContain(`Uninformed: ${shown.summary} Informed: `);
  expect(plain.caveats.join()).toMatch(
    /Unequal terms: CEGO informed \(published\).* had the advantage of starting from the greedy tour/,
  );

  // Here one series has the best mean rank and another the best mean.
  const { series } = await comparisonOf(server, { experiments }, "series { id label }");
  const pair = series.filter(({ label }) => /^(Leg-GP|CEGO informed)/.test(label));
  const mixed = await verdict(
    context,
    experiments,
    pair.map(({ id }) => `&series=${encodeURIComponent(id)}`).join(""),
  );
  expect(mixed.summary).toContain(
    "; but CEGO informed (published) had the advantage of starting from the greedy tour.",
  );
  expect(mixed.summary).not.toMatch(/leads: its mean is [\d.]+% above/);
  expect(mixed.latex).toContain("Unequal terms");
});

test("a filter takes any letter case, and refuses what names nothing", async (context) => {
  const id = await builtIn([{ algorithm: "fat-rls" }], { repetitions: 2 });
  const count = (filter) => `{ runs(filter: { experiment: ${id}, ${filter} }) { totalCount } }`;
  const found = await server.gql(count('algorithm: "FAT-RLS", instance: "DEMO:9_1", objective: "ARP-2022"'));
  expect(found.runs.totalCount).toBe(2);
  for (const [filter, nearest] of [
    ['algorithm: "fatrls"', "fat-rls"],
    ['instance: "demo:9-1"', "demo:9_1"],
    ['objective: "arp2022"', "arp-2022"],
  ])
    expect((await server.refusal(count(filter))).message).toContain(`Did you mean "${nearest}"?`);
  const latex = `{ comparison(input: { experiments: [${id}], instances: ["demo:9-1"] }) { table(kind: ARPD, format: LATEX) } }`;
  expect((await server.refusal(latex)).message).toContain('Did you mean "demo:9_1"?');
  const page = await openPage(context, server, "/runs/?algorithm=fatrls");
  await textOf(page.locator("main")).toContain('Did you mean "fat-rls"?');
});
