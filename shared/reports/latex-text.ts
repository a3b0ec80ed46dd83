// Any text as LaTeX that pdflatex sets with no package but amssymb.

const pairs = (list: string, write: (command: string) => string): [string, string][] =>
  list.split(" ").map((pair) => [pair[0], write(pair.slice(1))]);

const SYMBOLS = new Map([
  ...pairs("\\backslash ~asciitilde ^asciicircum <less >greater |bar", (name) => `\\text${name}{}`),
  ...pairs("&& %% $$ ## __ {{ }}", (symbol) => `\\${symbol}`),
  // At the start of a row these two would be read as arguments of the line break before it.
  ...pairs(
    "[{[} *{*} –-- —--- ‐- ‘` ’' “`` ”'' \"'' −$-$ ′$'$ °$^\\circ$ †$^\\dagger$ ²$^2$ ³$^3$ ο$o$",
    (text) => text,
  ),
  ...pairs("ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi §S …ldots", (name) => `\\${name}{}`),
  ...pairs(
    "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho " +
      "σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma " +
      "ΥUpsilon ΦPhi ΨPsi ΩOmega ▲blacktriangle ▽triangledown ±pm ×times ÷div ·cdot ≤leq ≥geq ≠neq ≈approx ∞infty " +
      "→rightarrow ←leftarrow √surd ∈in",
    (name) => `$\\${name}$`,
  ),
]);

/** By combining mark. */
const ACCENTS = new Map(
  pairs(
    "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv \u0327c",
    (name) => `\\${name}`,
  ),
);

/** A character that LaTeX's own fonts lack is written as its code point, so that two names never become one. */
function latexCharacter(character: string): string {
  const known = SYMBOLS.get(character) ?? (/[ -~]/.test(character) ? character : undefined);
  if (known !== undefined) return known;
  const [letter, mark, ...more] = character.normalize("NFD");
  const accent = ACCENTS.get(mark);
  if (accent && more.length === 0 && /[a-z]/i.test(letter))
    return `${accent}{${letter === "i" ? "\\i" : letter}}`;
  const plain = character.normalize("NFKC");
  if (plain !== character) return [...plain].map(latexCharacter).join("");
  return `{[}U+${(character.codePointAt(0) as number).toString(16).toUpperCase()}]`;
}

export function latexText(text: string): string {
  return [...text.normalize("NFC").replace(/\s+/g, " ")].map(latexCharacter).join("");
}

/** At least the width of the text in Computer Modern at 8 pt. */
export function widthPt(text: string): number {
  const widthOf = (character: string): number => {
    if (/[ .,:;!'()[\]fijlrt|-]/.test(character)) return 3.4;
    if (/[a-eghknopqsuvxyz\d/_IJS†]/.test(character)) return 4.8;
    if (/[A-LN-VX-Zw]/.test(character)) return 6.7;
    return latexCharacter(character).includes("[}U+") ? 46 : 8.8;
  };
  return [...text.normalize("NFC")].reduce((width, character) => width + widthOf(character), 0);
}

/** Breaks at spaces, and within a word only if that is wider than `maxWordPt`. */
export function wrap(text: string, linePt: number, maxWordPt = linePt): string[] {
  const lines: string[] = [];
  for (const word of text.trim().split(/\s+/)) {
    if (lines.length > 0 && widthPt(`${lines.at(-1)} ${word}`) <= linePt) {
      lines[lines.length - 1] += ` ${word}`;
      continue;
    }
    lines.push("");
    for (const character of word.normalize("NFC")) {
      if (widthPt(lines.at(-1) + character) > maxWordPt) lines.push("");
      lines[lines.length - 1] += character;
    }
  }
  return lines;
}
