import { invalidFile } from "../../../shared/formats/text/refusal.ts";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

const SAMPLE_BYTES = 4096;
/** Random bytes have about one control character in ten, and text has next to none. */
const MAX_CONTROL_SHARE = 1 / 16;

const SPREADSHEET =
  "a spreadsheet or another office document that is not read. Save the sheet as CSV or .xlsx, with no password";
const unpack = (kind: string): string => `${kind}. Unpack it, and give the file plain, as .gz or as .xz`;

/** Signatures in the first bytes, read as Latin-1, from each format's specification. */
/* eslint-disable no-control-regex */
const FOREIGN: readonly (readonly [signature: RegExp, what: string])[] = [
  [/^PK\x03\x04.*(?:\[Content_Types\]\.xml|xl\/|_rels\/|docProps\/|opendocument)/s, SPREADSHEET],
  [/^\xd0\xcf\x11\xe0/, SPREADSHEET],
  [/^PK(?:\x03\x04|\x05\x06)/, unpack("a zip archive")],
  [/^.{257}ustar[\0 ]/s, unpack("a tar archive")],
  [/^BZh\d1AY/, unpack("a bzip2 archive")],
  [/^7z\xbc\xaf/, unpack("a 7z archive")],
  [/^Rar!\x1a/, unpack("a RAR archive")],
  [/^\x28\xb5\x2f\xfd/, unpack("a Zstandard archive")],
  [/^(?:\x1f\x8b|\xfd7zXZ)/, unpack("compressed twice")],
  [/^%PDF-/, "a PDF document. Give the table as CSV"],
  [/^PAR1[\0-\x1f]/, "a Parquet file. Export the table as CSV"],
  [/^SIMPLE {2}= {20}T/, "a FITS file. Export the table as CSV"],
  [/^SQLite format 3\0/, "an SQLite database. Export the table as CSV"],
  [/^(?:\xff\xfe\0\0|\0\0\xfe\xff)/, "in UTF-32. Save it as UTF-8"],
];
/** The same for the start of a text, in any encoding. */
const FOREIGN_TEXT: typeof FOREIGN = [
  [
    /^\s*<(?:!doctype html|!--|html|head|body|table|meta|script)/i,
    "a web page (HTML), not the data. Download the file itself, as by the link called Raw or Download",
  ],
  [/^\s*<\?xml/i, "XML or a web page. Download the data as CSV"],
  [
    /^version https:\/\/git-lfs\.github\.com\/spec/,
    "a Git LFS pointer, which only stands for the data. Run `git lfs pull` in its repository, or download the file itself",
  ],
  [
    /^\/annex\/objects\//,
    "a git-annex pointer, which only stands for the data. Fetch that with `git annex get`",
  ],
];
const CONTROL = /[\0-\x08\x0e-\x19\x1c-\x1f]/g;
/* eslint-enable no-control-regex */

/** How the text that starts with `head` is encoded. What is not text is refused by name. */
export function textEncoding(head: Buffer): Encoding {
  const sample = head.subarray(0, SAMPLE_BYTES);
  const foreign = FOREIGN.find(([signature]) => signature.test(sample.toString("latin1")));
  if (foreign) throw invalidFile(`The file is ${foreign[1]}.`);
  const encoding = unicodeForm(sample);
  const text = new TextDecoder(encoding).decode(sample);
  const foreignText = FOREIGN_TEXT.find(([signature]) => signature.test(text));
  if (foreignText) throw invalidFile(`The file is ${foreignText[1]}.`);
  if ((text.match(CONTROL)?.length ?? 0) <= MAX_CONTROL_SHARE * text.length) return encoding;
  throw invalidFile("The file is binary, not text. Give a text file such as CSV, plain, as .gz or as .xz.");
}

function unicodeForm(sample: Buffer): Encoding {
  if (sample[0] === 0xff && sample[1] === 0xfe) return "utf-16le";
  if (sample[0] === 0xfe && sample[1] === 0xff) return "utf-16be";
  // With no byte-order mark, UTF-16 shows in the zero that goes with each digit and Latin letter.
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) < sample.length / 4) return "utf-8";
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}
