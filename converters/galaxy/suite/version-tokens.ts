export const TOOL_VERSION = "@TOOL_VERSION@";
/** The first of these that the macros define follows `+galaxy`. */
export const SUFFIX_TOKENS = ["@GALAXY_VERSION@", "@VERSION_SUFFIX@"];
export const VERSION_TOKENS = [TOOL_VERSION, ...SUFFIX_TOKENS];
