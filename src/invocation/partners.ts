import { areDistinct } from "../formats/formats.js";
import type { PathParameter } from "../model/tool.js";
import type { StagedInput } from "./invocation.js";

export function formatSet({ formats }: PathParameter): string {
  return [...new Set(formats.map((format) => format.toLowerCase()))].sort().join();
}

/** Finds the input that an output corresponds to, which no CTD states. */
export class Partners {
  private readonly lists: StagedInput[] = [];
  private readonly listsByFormats = new Map<string, StagedInput>();
  /** The inputs that come in several formats. Optional ones count only where no required one has those formats. */
  private readonly variable = new Map<string, StagedInput[]>();

  constructor(inputs: readonly StagedInput[]) {
    const files = inputs.filter(({ parameter }) => parameter.shape === "file");
    for (const input of files.sort(
      (left, right) => Number(right.parameter.required) - Number(left.parameter.required),
    )) {
      const { list, required } = input.parameter;
      const formats = formatSet(input.parameter);
      if (list) this.lists.push(input);
      if (list && !this.listsByFormats.has(formats)) this.listsByFormats.set(formats, input);
      if (!areDistinct(input.formats) || (!required && this.variable.get(formats)?.[0]?.parameter.required)) continue;
      if (!this.variable.has(formats)) this.variable.set(formats, []);
      this.variable.get(formats)?.push(input);
    }
  }

  listFor(output: PathParameter): StagedInput | undefined {
    const alike = this.listsByFormats.get(formatSet(output));
    const [first] = this.lists;
    return alike && (alike.parameter.required || !first?.parameter.required) ? alike : first;
  }

  /** An input with the output's formats, or a required one with only some of them; with `orMore`, or with more. */
  withFormatsOf(output: PathParameter, orMore: boolean): StagedInput | undefined {
    const wanted = formatSet(output);
    const holds = (all: string, some: string) => some.split(",").every((format) => all.split(",").includes(format));
    const required = (fits: (formats: string) => boolean) =>
      [...this.variable].find(([formats, [first]]) => first?.parameter.required && fits(formats))?.[1];
    const candidates =
      this.variable.get(wanted) ??
      required((formats) => holds(wanted, formats)) ??
      (orMore ? required((formats) => holds(formats, wanted)) : undefined);
    return candidates?.find(({ parameter }) => parameter.list === output.list) ?? candidates?.[0];
  }
}
