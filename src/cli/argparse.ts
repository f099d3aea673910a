import type { Command } from "commander";

/** Respells what CTDConverter's parser takes and ours would misread: `Galaxy` as the command, and `-o=out`. */
export function respellArguments([, ...rest]: readonly string[], command: Command): string[] {
  const optionOf = (flag: string | undefined) =>
    command.options.find(({ short, long }) => flag !== undefined && (flag === short || flag === long));
  const end = rest.indexOf("--");
  const respelt = rest.map((argument, index) => {
    if (end !== -1 && index > end) return argument;
    const long = /^-\w=/.test(argument) ? optionOf(argument.slice(0, 2))?.long : undefined;
    return long && !optionOf(rest[index - 1])?.required ? long + argument.slice(2) : argument;
  });
  return [command.name(), ...respelt];
}
