import { spawnSync } from "node:child_process";

const CHECKS = {
  pandas: ["/usr/bin/python3", "-c", "import pandas"],
  Rscript: ["Rscript", "--version"],
  pdflatex: ["kpsewhich", "booktabs.sty"],
  pdftotext: ["pdftotext", "-v"],
};

/** Skips the test unless these are installed. Call it first, with the test's context. */
export function needsPrograms({ skip }, ...names) {
  for (const name of names) {
    const [file, ...args] = CHECKS[name];
    skip(spawnSync(file, args).status !== 0, `${name} is not installed`);
  }
}
