import { fail, quoted } from "../../src/diagnostics.js";
import type { Emitter } from "../../src/emitter.js";

export interface CwlOptions {
  readonly nameOutputs?: string;
  readonly cores?: string | number;
}

export const CWL_OPTIONS: Emitter<CwlOptions>["options"] = {
  nameOutputs: { value: "source", description: "name an output after its parameter (default), or after its input" },
  cores: { value: "number", description: "the cores that a tool with threads asks for (default: 1)" },
};

export function checkOptions<Options extends CwlOptions>(options: Options): Options {
  const { nameOutputs = "parameter", cores = 1 } = options;
  if (nameOutputs !== "parameter" && nameOutputs !== "input")
    fail("usage", `--name-outputs ${quoted(nameOutputs)} is no source of names. Give parameter or input.`);
  if (!/^[1-9]\d{0,5}$/.test(String(cores)))
    fail("usage", `--cores ${quoted(String(cores))} is no number of cores. Give a whole number from 1.`);
  return options;
}
