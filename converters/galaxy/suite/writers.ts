import type { Report } from "../../../src/diagnostics.js";
import type { Suite, SuiteFiles } from "../../../src/emitter.js";
import type { Listed } from "./listed.js";
import type { ToolConfOptions } from "./tool-conf.js";

export interface SuiteOptions extends ToolConfOptions {
  readonly toolConfDestination?: string;
  readonly datatypesDestination?: string;
}

export type SuiteWriter = (suite: Suite<Listed>, report: Report) => SuiteFiles["files"];

/** Each is loaded only if its option is given, as their libraries take longer to load than a CTD to convert. */
export async function loadSuiteWriters(options: SuiteOptions): Promise<SuiteWriter[]> {
  const { toolConfDestination, datatypesDestination } = options;
  const writers: SuiteWriter[] = [];
  if (toolConfDestination !== undefined) {
    const { toolConf } = await import("./tool-conf.js");
    writers.push((suite) => toolConf(toolConfDestination, suite, options));
  }
  if (datatypesDestination !== undefined) {
    const { datatypesConf } = await import("./datatypes-conf.js");
    writers.push((suite) => datatypesConf(datatypesDestination, suite));
  }
  return writers;
}
