import { describe, expect, test } from "vitest";
import { visitedTargets } from "../../../shared/design/visited-targets.ts";
import { problemOf } from "../../support/designs.ts";
import { nearEarth } from "../../support/near-earth.ts";

const named = (...names) => nearEarth(names.length).map((rock, place) => ({ ...rock, name: names[place] }));

describe("a target", () => {
  const bodies = named(
    ...["(433) Eros", "99942 Apophis (2004 MN4)", "2000 SG344", "2000 SG34", "(2000) Herschel", "(4) Vesta"],
    ...["67P/Churyumov-Gerasimenko", "1P/Halley", "9P/Tempel 1", "10P/Tempel 2", "C/1995 O1 (Hale-Bopp)"],
    ...["(341843) 2008 EV5", "2867 Šteins", "6P/d'Arrest", "2010_TU149", "(2015 GZ)", "25143", "Rock 9"],
  );
  const find = (name) => problemOf(bodies, { targets: [name] }).rows.map((row) => bodies[row - 1].name);

  test.each([
    ["(433) Eros", "433", "00433", "eros", "433 Eros"],
    ["99942 Apophis (2004 MN4)", "99942", "Apophis", "2004MN4", "(99942) Apophis"],
    ["2000 SG344", "2000SG344", "2000 sg344"],
    ["2000 SG34", "2000SG34"],
    ["(2000) Herschel", "2000"],
    ["(4) Vesta", "4"],
    ["67P/Churyumov-Gerasimenko", "67P", "67p", "Churyumov–Gerasimenko", "Churyumov"],
    ["1P/Halley", "Halley", "1P"],
    ["9P/Tempel 1", "Tempel 1", "9P", "9P/Tempel"],
    ["C/1995 O1 (Hale-Bopp)", "Hale-Bopp", "C/1995 O1"],
    ["(341843) 2008 EV5", "2008 EV5", "341843"],
    ["2867 Šteins", "Steins"],
    ["6P/d'Arrest", "d’Arrest"],
    ["2010_TU149", "2010 TU149"],
    ["(2015 GZ)", "2015GZ"],
    ["25143", "25143 Itokawa"],
  ])("finds %s", (name, ...spellings) => {
    for (const spelling of spellings) expect(find(spelling), spelling).toEqual([name]);
  });

  test.each(["3", "9", "43", "2010", "2000 SG3", "7P", "/"])(
    "%j is no row, and no part of a number",
    (name) => {
      expect(() => find(name)).toThrow(/No body is called/);
    },
  );

  test("that fits two bodies is refused", () => {
    expect(() => find("Tempel")).toThrow(/fits 2 rows.*9P\/Tempel 1.*10P\/Tempel 2/);
  });

  test("is one among others if more visits are asked for", () => {
    const { rows, required } = problemOf(bodies, { targets: ["Halley"], visit: 3 });
    expect([rows.length, required.map((place) => rows[place])]).toEqual([bodies.length, [8]]);
  });

  test("is doubted in a file whose names are its row numbers", () => {
    const warningsFor = (...names) => problemOf(named(...names), { targets: ["2"], isReal: true }).warnings;
    expect(warningsFor("1", "2", "3")).toEqual([expect.stringContaining("the target 2 is just that row")]);
    expect(warningsFor("1", "2", "433")).toEqual([]);
  });

  test("is suggested where an included row is another body's number", () => {
    const warningsFor = (row) => problemOf(bodies, { include: [row], visit: 1 }).warnings;
    expect(warningsFor(4)).toEqual([expect.stringMatching(/row, which holds "2000 SG34".*"\(4\) Vesta"/)]);
    expect(warningsFor(3)).toEqual([]);
    expect(() => warningsFor(433)).toThrow(/Row 433 is required.*"\(433\) Eros"/);
  });
});

describe("filters", () => {
  const figures = [
    [18, 0],
    [22, 2],
    [22.1, 0],
    [20, 3],
    [null, 1],
    [19, null],
  ];
  const rocks = nearEarth(figures.length).map((rock, place) => {
    const [absoluteMagnitude, orbitUncertainty] = figures[place];
    return { ...rock, absoluteMagnitude, orbitUncertainty };
  });

  test("count what they leave out, with and without the figure", () => {
    expect(problemOf(rocks, { maxH: 22, maxUncertainty: 2 })).toMatchObject({
      rows: [1, 2],
      notes: [
        "The limit of 22 on H left out 2 of 6 rows: 1 above it, and 1 with no H stated.",
        "The limit of 2 on U left out 2 of 4 rows: 1 above it, and 1 with no U stated.",
      ],
    });
  });

  test.each([{ include: [5], visit: 2 }, { targets: ["rock 5"] }])("keep what %j asks for", (request) => {
    const { rows, notes } = problemOf(rocks, { ...request, maxH: 22 });
    expect(rows).toContain(5);
    expect(notes.at(-1)).toMatch(/"rock 5" is kept .* no H is stated/);
  });

  test("say why too little is left", () => {
    expect(() => problemOf(rocks, { maxH: 10 })).toThrow(/left out 6 of 6 rows/);
    expect(() => problemOf(rocks, { maxH: 18, visit: 2 })).toThrow(/among 1.*left out 5 of 6/);
    expect(() => problemOf(nearEarth(3), { maxUncertainty: 2 })).toThrow(/No row states U/);
  });

  test("an H of 22 is about 140 m, as NASA counts it", () => {
    const targets = visitedTargets({ asteroids: rocks, tour: [1, 4], rows: [2, 5] });
    expect(targets.map(({ estimatedDiameterM }) => estimatedDiameterM)).toEqual([140, null]);
  });
});
