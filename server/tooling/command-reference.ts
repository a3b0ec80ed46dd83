import type { Command, Option } from "commander";
import { program } from "../app/cli/program.ts";

/** Flags that so many commands share are described once. */
const SHARED_BY = 3;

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
  // A flag with two common meanings is described where it is used.
  const isShared = (option: Option): boolean =>
    sameAs(option).length >= SHARED_BY &&
    all.every(
      (other) => other.long !== option.long || row(other) === row(option) || sameAs(other).length < SHARED_BY,
    );
  const sections = commands.flatMap(([name, command]) => {
    const shared = command.options.filter(isShared).map(({ long }) => `\`${long}\``);
    const positional = command.registeredArguments
      .filter(({ description }) => description)
      .map((one) => `| \`${one.name()}\` | ${cell(program.createHelp().argumentDescription(one))} |`);
    return [
      `## ${name}`,
      `\`${name} ${command.usage()}\`: ${cell(command.summary() || command.description())}`,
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
