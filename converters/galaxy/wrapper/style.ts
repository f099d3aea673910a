import { DEFAULT_PROFILE } from "../../../src/formats/datatypes.js";
import type { GalaxySettings } from "../settings.js";

/** What the options decide for every wrapper of a run. */
export interface WrapperStyle {
  readonly profile: string;
  readonly checksExitCode: boolean;
  /** Whether the functions stand once, in a generated macros file. */
  readonly sharesFunctions: boolean;
  readonly namesAsCtdConverter: boolean;
}

export function styleOf({ options, checksExitCode }: GalaxySettings): WrapperStyle {
  // Standard output has no folder for a second file.
  const isPiped = "outputDestination" in options && options.outputDestination === "-";
  return {
    profile: options.toolProfile ?? DEFAULT_PROFILE,
    checksExitCode,
    sharesFunctions: (options.macros ?? []).length > 0 && !isPiped,
    namesAsCtdConverter: options.elementNames === "ctdconverter",
  };
}
