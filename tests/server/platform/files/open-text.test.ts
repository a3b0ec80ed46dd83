import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { MAX_FILE_BYTES, openText, streamText } from "../../../../server/platform/files/open-text.ts";
import { LineSplitter } from "../../../../shared/formats/text/lines.ts";
import { madeUpAsteroid, writeCatalogFile } from "../../../bench/catalog-file.ts";
import { scratchDir } from "../../../support/cli.ts";
import { FILES, pieces, readAll, refusal, textOf } from "../../../shared/formats/samples.ts";

/** A header and 20,000 times one made-up row: 500 kB. Node has no xz encoder. */
const XZ = Buffer.from(
  "/Td6WFoAAATm1rRGAgAhARAAAACocI6G56EzALldADKcCiGpuDoz21zuzr5tZGeSFG5huHQmPHulpZaG6gDPdgxOMu/v+B1oyuDw" +
    "JJM5VhkBoZQg4RiPkd0Hh3Iyf8773EhCGftlmJ1Tfv8vA5iTDSeHFljpe+EM/8vNJ678TbvwVPSCGfvNtAQOep8MqjFDjmu5Kl1X" +
    "0JdAuzTCwQ+1FLyfMrsrdM0eWyBC+d1TPfgpZAk7gMsqbN+1O/DEvS5fqg8+S2ZCkBMO/xCT+HF4WfgLzKf8pwAAAAAAAGdbZ75/" +
    "PWKgAAHVAbTCHgDN1LxoscRn+wIAAAAABFla",
  "base64",
);
const GZIP = gzipSync(FILES.csv);

async function whole(chunks) {
  let text = "";
  for await (const chunk of chunks) text += chunk;
  return text;
}

test.for(["mpcorb", "sbdb", "sbdb-query"])(
  "a catalogue in the layout %s streams, with progress",
  async (format) => {
    const path = join(scratchDir(), "catalog");
    await writeCatalogFile(path, format, 3000);
    const shares = [];
    const result = await readAll(openText(path, { onProgress: (read, total) => shares.push(read / total) }));
    expect(result).toMatchObject({ format, count: 3000 });
    expect(result.asteroids.at(-1)).toMatchObject(madeUpAsteroid(2999));
    expect([shares[0] < 0.5, shares.at(-1)]).toEqual([true, 1]);
  },
);

test("however one xz file ends, the next can be read", async () => {
  await readAll(textOf(XZ), { lastRow: 1 });
  await expect(whole(streamText(pieces(XZ), { maxBytes: 100_000 }))).rejects.toMatchObject(
    refusal(/unpacks to more than 100,000 bytes/, "LIMIT_EXCEEDED"),
  );
  await expect(whole(textOf(XZ.subarray(0, -20)))).rejects.toMatchObject(refusal(/xz archive is damaged/));
  const both = await Promise.all([readAll(textOf(XZ)), readAll(textOf(XZ, 5))]);
  expect(both.map(({ count }) => count)).toEqual([20_000, 20_000]);
});

test("joined archives lose no rows: gzip is read whole, xz is refused", async () => {
  expect(await whole(textOf(Buffer.concat([GZIP, GZIP])))).toBe(FILES.csv.repeat(2));
  for (const length of [5, 4096]) {
    await expect(whole(textOf(Buffer.concat([XZ, XZ]), length))).rejects.toMatchObject(refusal(/several xz/));
  }
});

test("UTF-8 and Windows-1252 may be mixed", async () => {
  const bytes = Buffer.concat([Buffer.from("Göta 星 "), Buffer.of(0x80, 0x20, 0x96, 0xe9)]);
  expect(await whole(textOf(bytes, 1))).toBe("Göta 星 € –é");
});

test.for([
  [zipSync({ "list.csv": Buffer.from(FILES.csv) }), /a zip archive/],
  [zipSync({ "[Content_Types].xml": Buffer.from("<Types/>") }), /a spreadsheet/],
  [Buffer.from("d0cf11e0a1b11ae1", "hex"), /a spreadsheet/],
  [Buffer.alloc(100), /binary/],
  [GZIP.subarray(3), /binary/],
  [GZIP.subarray(0, -9), /gzip archive is damaged/],
  [Buffer.from(XZ).fill(0x0a, 7, 8), /SHA-256/],
  [gzipSync(GZIP), /compressed twice/],
  ["<!DOCTYPE html><title>Not found</title>", /web page/],
])("what is not text is refused by name, %#", async ([content, message]) => {
  await expect(whole(textOf(content))).rejects.toMatchObject(refusal(message));
});

test("a folder is refused, and so is a file past the limit, before any of it is read", async () => {
  const folder = scratchDir();
  await expect(whole(openText(folder))).rejects.toMatchObject(refusal(/is a folder/));
  const path = join(folder, "sparse");
  writeFileSync(path, "");
  truncateSync(path, MAX_FILE_BYTES + 1);
  await expect(whole(openText(path))).rejects.toMatchObject(refusal(/is more than/, "LIMIT_EXCEEDED"));
});

test("the limit on stored bytes is not reported as damage to the archive", async () => {
  await expect(whole(streamText(pieces(GZIP, 20), { maxBytes: 30 }))).rejects.toMatchObject(
    refusal(/is more than 30 bytes/, "LIMIT_EXCEEDED"),
  );
});

test.for([
  ["epoch,a,e,i,om,w,ma\n", /^Line 2 is longer than 65,536/],
  ['[{"Name": "', /^Line 1: A JSON object is longer than 65,536/],
])("an endless row after %j is refused", async ([start, message]) => {
  async function* endless() {
    yield start;
    for (;;) yield "1".repeat(1000);
  }
  await expect(readAll(endless())).rejects.toMatchObject(refusal(message, "LIMIT_EXCEEDED"));
});

test("blank lines count towards the limit on lines", () => {
  expect(() => new LineSplitter(3).push("\n\n\n\n")).toThrow(/more than 3 lines/);
});
