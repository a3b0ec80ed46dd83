import { InvalidArgumentError, Option } from "commander";
import { formatCount } from "../../shared/limits.ts";
import { DEFAULT_OBJECTIVE, OBJECTIVES } from "../../shared/problem/objective.ts";

export function wholeNumber(minimum: number, maximum: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= minimum && value <= maximum) return value;
    throw new InvalidArgumentError(
      `Give a whole number from ${formatCount(minimum)} to ${formatCount(maximum)}.`,
    );
  };
}

export function commaList(text: string): string[] {
  return text.split(",").map((item) => item.trim());
}

export function objectiveOption(): Option {
  return new Option("--objective <name>", "the form of the objective")
    .choices(OBJECTIVES)
    .default(DEFAULT_OBJECTIVE);
}
