import type { Command } from "commander";

/**
 * Commander looks for required flags before unknown ones, so `--algoritm rs` would be told that `--algorithm` is
 * missing. Looking afterwards lets it name the slip and suggest the nearest flag.
 */
export function checkRequiredOptionsLast(command: Command): void {
  command.commands.forEach(checkRequiredOptionsLast);
  for (const option of command.options.filter(({ mandatory }) => mandatory)) {
    option.makeOptionMandatory(false);
    command.hook("preAction", () => {
      if (command.getOptionValue(option.attributeName()) === undefined)
        command.error(`error: required option '${option.flags}' not specified`);
    });
  }
}
