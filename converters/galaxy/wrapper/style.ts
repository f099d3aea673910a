import { DEFAULT_PROFILE } from "../../../src/formats/datatypes.js";
import type { Invocation } from "../../../src/invocation/invocation.js";
import type { CollectionStyle } from "../../shared/galaxy/discovery.js";
import type { GalaxySettings } from "../settings.js";

/** What the options decide for every wrapper of a run. */
export interface WrapperStyle {
  readonly profile: string;
  readonly checksExitCode: boolean;
  /** Whether the functions stand once, in a generated macros file. */
  readonly sharesFunctions: boolean;
  readonly namesAsCtdConverter: boolean;
}

export function collectionStyle(style: WrapperStyle, { dropsOtherFiles }: Invocation): CollectionStyle {
  return { dropsExtensions: style.namesAsCtdConverter, lowersDatatypes: Number(style.profile) >= 25, dropsOtherFiles };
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
