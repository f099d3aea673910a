import { Ajv, type ErrorObject } from "ajv";
import { getNodeValue } from "jsonc-parser";
import { ConversionError, type Diagnostic, diagnostic, placeInText, quoted } from "../diagnostics.js";
import type { TextFile } from "../reading/source.js";
import { type JsonMember, readJsonMembers } from "../syntax/json.js";
import { didYouMean } from "./suggest.js";

/** The entries of a JSON support file, without its comments, once each has passed the file's schema. */
export function readJsonEntries(file: TextFile, schema: object): JsonMember[] {
  const validate = new Ajv({ allowUnionTypes: true, verbose: true, meta: false, validateSchema: false }).compile(
    schema,
  );
  const members = readJsonMembers(file).filter(({ key }) => !key.startsWith("#") && key !== "$schema");
  const problems: Diagnostic[] = [];
  for (const { key, value, offset } of members) {
    const [error] = validate({ [key]: getNodeValue(value) }) ? [] : (validate.errors ?? []);
    if (!error) continue;
    const [index, property] = error.instancePath.split("/").slice(2);
    const entry = [quoted(key), index && `entry ${Number(index) + 1}`, property].filter(Boolean).join(", ");
    const place = placeInText(file.path, file.text, value.children?.[Number(index)]?.offset ?? offset);
    problems.push(diagnostic("invalid-support-file", `${entry}: ${explain(error)}`, place));
    if (problems.length === 20) break;
  }
  if (problems.length > 0) throw new ConversionError(problems);
  return members;
}

/** In the schemas, the description of a value completes "Use …". */
function explain({ keyword, params, parentSchema, data }: ErrorObject): string {
  if (keyword === "additionalProperties") {
    const known = Object.keys(parentSchema?.properties ?? {});
    const key = String(params.additionalProperty);
    const others = parentSchema?.patternProperties ? " or XML:<attribute>" : "";
    return `${quoted(key)} is unknown${didYouMean(key, known)}. Use ${known.join(", ")}${others}.`;
  }
  if (keyword === "type" && params.type === "array") return "this must be a list. Put it between [ and ].";
  const allowed = keyword === "enum" ? `one of ${params.allowedValues.join(", ")}` : parentSchema?.description;
  return `${JSON.stringify(data).slice(0, 80)} is not allowed. Use ${allowed}.`;
}
