import { FOLDER_DATATYPE } from "../../src/formats/datatypes.js";
import type { PlannedOutput, StagedInput } from "../../src/invocation/invocation.js";
import { flow } from "../../src/syntax/yaml.js";

type Planned = StagedInput | PlannedOutput;

/** Companions, and the other parts of a composite. Each may be absent. */
export function secondaryFiles({ parameter, formats }: Planned): object | undefined {
  const parts = formats.flatMap(({ extension: own, parts }) =>
    parts.flatMap(({ extension }) => (extension.toLowerCase() === own.toLowerCase() ? [] : `^.${extension}`)),
  );
  const patterns = parameter.shape === "file" ? new Set([...(parameter.companions ?? []), ...parts]) : [];
  const optional = Array.from(patterns, (pattern) => `${pattern}?`);
  return optional.length > 0 ? flow(optional) : undefined;
}

/** Whether one of a file's formats is a folder. */
export function mayBeFolder({ parameter, formats }: Planned): boolean {
  return parameter.shape === "file" && formats.some(({ datatype }) => datatype === FOLDER_DATATYPE);
}
