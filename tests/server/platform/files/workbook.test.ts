import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { streamText } from "../../../../server/platform/files/open-text.ts";
import { readRuns } from "../../../../shared/formats/runs/read-runs.ts";
import { workbookOf } from "../../../bench/workbook-file.ts";
import { formBytes, formText, pieces, readAll, refusal, textOf } from "../../../shared/formats/samples.ts";

const rowsOf = (name) =>
  formText(name)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
const { asteroids: CLEAN } = await readAll(textOf(formText("clean.csv")));
const WORKBOOK = formBytes("workbook.xlsx");
const withSheet = (xml) =>
  zipSync({ ...unzipSync(WORKBOOK), "xl/worksheets/sheet1.xml": Buffer.from(xml) }, { level: 1 });
const withCell = (row, address) =>
  withSheet(
    `<worksheet><sheetData><row r="${row}"><c r="${address}"><v>1</v></c></row></sheetData></worksheet>`,
  );

test.for(
  Object.entries({
    "after a sheet of notes": [[["Notes", "none"]], rowsOf("clean.csv")],
    "under a title and off to the side": [
      [["Our rocks"], [], ...rowsOf("clean.csv").map((row) => ["", ...row])],
    ],
    "as lines in one column": [rowsOf("clean.csv").map((row) => [row.join()])],
  }),
)("a table is found %s", async ([, sheets]) => {
  expect((await readAll(textOf(workbookOf(...sheets)))).asteroids).toEqual(CLEAN);
});

test("a cell's text stays in its cell, and a line is a row of the sheet", async () => {
  const rows = rowsOf("clean.csv");
  rows[1][0] = '"Big"\tone,\nold';
  rows[3][3] = "x";
  const { asteroids, skipped } = await readAll(textOf(workbookOf(rows)), { skipBadRows: true });
  expect([asteroids[0].name, skipped[0].line]).toEqual(['"Big" one, old', 4]);
});

test("runs are read from a workbook too", async () => {
  expect(await readRuns(textOf(workbookOf(rowsOf("runs/clean.csv"))))).toEqual(
    await readRuns(textOf(formText("runs/clean.csv"))),
  );
});

test("what a workbook unpacks to is measured, not taken on trust", async () => {
  const archive = Buffer.from(withSheet(Buffer.alloc(2 ** 25 + 1, " ")));
  const statedSize = Buffer.from(Uint32Array.of(2 ** 25 + 1).buffer);
  for (let at; (at = archive.indexOf(statedSize)) >= 0;) archive.writeUInt32LE(1000, at);
  await expect(readAll(textOf(archive))).rejects.toMatchObject(
    refusal(/unpacks to more than.*CSV/, "LIMIT_EXCEEDED"),
  );
});

test("the caller's limit holds for a workbook's text", async () => {
  const archive = workbookOf(Array(20).fill(["1".repeat(1000), "x".repeat(1000)]));
  const reading = readAll(streamText(pieces(archive), { maxBytes: 10_000 }));
  await expect(reading).rejects.toMatchObject(refusal(/unpacks to more than 10,000/, "LIMIT_EXCEEDED"));
});

test.for([
  [withCell(1_000_000, "XFD1000000"), /spans more than/, "LIMIT_EXCEEDED"],
  [withCell("1e9", "A1"), /damaged/],
  [WORKBOOK.subarray(0, 3000), /damaged or cut short/],
])("refusal %#", ([archive, message, code]) =>
  expect(readAll(textOf(archive))).rejects.toMatchObject(refusal(message, code)),
);

/** A workbook of these rows, with one replacement in its sheet and one in its list of sheets. */
function edited(rows, inSheet, inList = ["", ""]) {
  const parts = unzipSync(workbookOf(rows));
  for (const [name, edit] of [
    ["xl/worksheets/sheet1.xml", inSheet],
    ["xl/workbook.xml", inList],
  ])
    parts[name] = Buffer.from(
      Buffer.from(parts[name])
        .toString()
        .replace(...edit),
    );
  return textOf(zipSync(parts));
}

test("a merged cell counts in each of its rows, but not in a row of units", async () => {
  const rows = [
    ["name", "epoch", "a", "e", "i", "node", "peri", "ma"],
    ["", "MJD", "au", "", "deg", "deg", "deg", "deg"],
    ["Basalt", 60819, 1.2, 0.25, 8, 321, 175, 276],
    ["Gneiss", "", 1.3, 0.12, 2, 271, 134, 170],
  ];
  const merges = '<mergeCells><mergeCell ref="D1:D2"/><mergeCell ref="B3:B4"/></mergeCells>';
  const { asteroids } = await readAll(edited(rows, ["</sheetData>", `$&${merges}`]));
  expect(asteroids.map(({ epochMjd }) => epochMjd)).toEqual([60819, 60819]);
});

test("formulas that a library wrote, with no result or with 0, are named", async () => {
  const rows = [
    ["epoch", "a", "e", "i", "node", "peri", "ma"],
    [60819, 1.2, 0.25, 8, 321, 175, 276],
  ];
  const read = (result) =>
    readAll(
      edited(rows, ["<v>8</v>", `<f>4+4</f>${result}`], ["</sheets>", '$&<calcPr fullCalcOnLoad="1"/>']),
    );
  await expect(read("<v></v>")).rejects.toMatchObject(refusal(/missing.*never worked out/));
  expect((await read("<v>0</v>")).reading.warnings).toEqual([expect.stringMatching(/never worked out/)]);
  expect((await read("<v>8</v>")).reading.warnings).toEqual([]);
});
