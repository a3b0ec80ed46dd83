import type { Command, Option } from "commander";
import { createProgram } from "../app/cli/program.ts";

const program = await createProgram();

/** A flag that so many commands share is described once. */
const SHARED_BY = 2;

const cell = (text: string): string => text.replace(/[|<*]/g, "\\$&");

function leavesOf(command: Command, path: string): [string, Command][] {
  return command.commands.flatMap((one): [string, Command][] =>
    one.commands.length > 0 ? leavesOf(one, `${path} ${one.name()}`) : [[`${path} ${one.name()}`, one]],
  );
}

function row(option: Option): string {
  const text = program.createHelp().optionDescription(option).replaceAll('"', "");
  return `| \`${option.flags}\` | ${cell(text)}${option.mandatory ? " (required)" : ""} |`;
}

const table = (rows: readonly string[]): string[] =>
  rows.length > 0 ? [["| Flag | Meaning |", "| --- | --- |", ...rows].join("\n")] : [];

/** The page docs/commands.md. */
export function commandReference(): string {
  const commands = leavesOf(program, "arplab");
  const all = commands.flatMap(([, { options }]) => options);
  const sameAs = (option: Option): Option[] => all.filter((other) => row(other) === row(option));
  // Of a flag's several meanings, only the most common is shared.
  const isShared = (option: Option): boolean =>
    sameAs(option).length >= SHARED_BY &&
    all.every(
      (other) =>
        other.long !== option.long ||
        row(other) === row(option) ||
        sameAs(other).length < sameAs(option).length,
    );
  const sections = commands.flatMap(([name, command]) => {
    const shared = command.options.filter(isShared).map(({ long }) => `\`${long}\``);
    const positional = command.registeredArguments
      .filter(({ description }) => description)
      .map(
        (one) =>
          `| \`${one.name().toUpperCase()}\` | ${cell(program.createHelp().argumentDescription(one))} |`,
      );
    const names = command.registeredArguments.map((one) => one.name().toUpperCase());
    const order = names.length > 0 ? ` It takes \`${names.join(" ")}\`.` : "";
    return [
      `## ${name}`,
      `${cell(command.summary() || command.description()).replace(/^./, (first) => first.toUpperCase())}.${order}`,
      ...table([...positional, ...command.options.filter((option) => !isShared(option)).map(row)]),
      ...(shared.length > 0 ? [`[Shared](#shared-flags): ${shared.join(", ")}.`] : []),
    ];
  });
  return `${[
    "# Commands",
    "`npm run schema` writes this page from the program. Each command's `--help` says more.",
    ...sections,
    "## Shared flags",
    ...table([...new Set(all.filter(isShared).map(row))].sort()),
  ].join("\n\n")}\n`;
}
