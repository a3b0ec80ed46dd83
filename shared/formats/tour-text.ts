import { ArpError, quote } from "../errors.ts";
import type { Tour } from "../problem/tour.ts";
import { LineSplitter, MAX_LINE_LENGTH, withHead, type Line } from "./text/lines.ts";
import { isPlainNumber } from "./text/numbers.ts";

/** What languages print round a list or its entries: R's `[1]`, NumPy's `np.int64(` and `dtype=`, `c(`, `array(`. */
const DECORATION = /^\s*\[1\](?=\s+\d)|\b(?:np\.\w+|array|tensor|c)\(|\bdtype=[\w.]+/g;
const SEPARATORS = /(?:[\s,;|"'[\](){}→]|->)+/;

/** Positions parted by spaces, commas or semicolons, bare, quoted or in brackets, as Python, R or JSON print them. */
export function parseTour(text: string): Tour {
  // The usual form, which a file of runs holds a million times.
  if (/^\d+(?: \d+)*$/.test(text)) return text.split(" ").map(Number);
  const entries = text
    .normalize("NFKC")
    .replace(DECORATION, " ")
    .split(SEPARATORS)
    .filter((entry) => entry !== "");
  return entries.map((entry) => {
    if (/^\d/.test(entry) && isPlainNumber(entry) && Number.isInteger(Number(entry))) return Number(entry);
    throw new ArpError("INVALID_TOUR", `${quote(entry)} is not a position. Write a tour like 2 0 1.`);
  });
}

/**
 * The text of each tour, as soon as its line ends. A tour goes on while its square bracket is open, as when NumPy
 * wraps a long one. Blank lines, comments and code fences are passed over.
 */
export async function* tourLines(chunks: AsyncIterable<string>): AsyncGenerator<Line> {
  // An optimiser may keep asking for as long as it likes.
  const splitter = new LineSplitter(Infinity);
  let open = null as Line | null;
  for await (const chunk of withHead(chunks, 1)) {
    for (const line of splitter.push(chunk)) {
      if (!open && /^[\s,;\])]*$|^\s*(?:#|```)/.test(line.text)) continue;
      const tour: Line = open ? { number: open.number, text: `${open.text} ${line.text}` } : line;
      open = tour.text.lastIndexOf("[") > tour.text.lastIndexOf("]") ? tour : null;
      if (!open) yield tour;
      else if (open.text.length > MAX_LINE_LENGTH) throw unclosed(open);
    }
  }
  if (open) throw unclosed(open);
}

function unclosed(line: Line): ArpError {
  return new ArpError(
    "INVALID_TOUR",
    `Line ${line.number}: A bracket is never closed. Write a tour like 2 0 1.`,
  );
}
