import { areDistinct, type FormatEntry, resolveFormats } from "../formats/formats.js";
import { isFormatName } from "../model/extensions.js";
import type { Calling, ChoiceParameter, Parameter, PathParameter } from "../model/tool.js";
import type { PlannedOutput } from "./invocation.js";
import { formatSet, type Partners } from "./partners.js";

export interface FormatContext {
  readonly parameters: ReadonlyMap<string, Parameter>;
  readonly calling: Calling;
  readonly formats: readonly FormatEntry[];
}

export type FormatPlan = Pick<PlannedOutput, "formats" | "typeParameter" | "selectable" | "follows">;

/** What decides the format of an output file: the CTD, the user, or an input. */
export function planFormat(
  output: PathParameter,
  defaultExtension: string | undefined,
  partners: Partners,
  context: FormatContext,
): FormatPlan {
  const type = typeParameterOf(output, context);
  const fixedType = type?.fixed?.[0];
  if (fixedType && !fixedType.shell)
    return { formats: resolveFormats([fixedType.text], context.formats), selectable: false };

  const typeParameter = type?.fixed ? undefined : type;
  const listed = typeParameter?.choices.filter(isFormatName) ?? output.formats;
  const preferred = (typeParameter?.default[0] ?? defaultExtension)?.toLowerCase();
  const all = resolveFormats(listed.length > 0 || !defaultExtension ? listed : [defaultExtension], context.formats);
  const formats = all.toSorted(
    (left, right) =>
      Number(right.extension.toLowerCase() === preferred) - Number(left.extension.toLowerCase() === preferred),
  );
  if (!typeParameter && !areDistinct(formats)) return { formats, selectable: false };

  const canConvert = typeParameter !== undefined || context.calling.convertsByExtension;
  const model = partners.withFormatsOf(output, !canConvert);
  const hasSameFormats = model !== undefined && formatSet(model.parameter) === formatSet(output);
  const selectable = canConvert || !hasSameFormats;
  const isDecided = selectable && (preferred !== undefined || typeParameter?.required);
  return { formats, typeParameter, selectable, follows: isDecided ? undefined : model };
}

/** Only its name links `out_type` to `out`, so its choices have to be formats too. */
function typeParameterOf(output: PathParameter, { parameters, formats }: FormatContext): ChoiceParameter | undefined {
  const candidate = parameters.get(`${output.key}_type`);
  if (candidate?.kind !== "choice" || candidate.list) return undefined;
  const own = new Set(output.formats.map((format) => format.toLowerCase()));
  const isFormat = (choice: string) =>
    own.size > 0 ? own.has(choice.toLowerCase()) : resolveFormats([choice], formats)[0]?.datatype !== "data";
  return candidate.choices.some(isFormat) ? candidate : undefined;
}
