import type { Call } from "../../../../src/calls/call.js";
import { outputFolder } from "../../../../src/emitting/job-folder.js";
import { stemOf } from "../../../../src/expectations/results.js";
import type { ExpectedFile } from "../../../../src/expectations/test-case.js";
import type { PlannedOutput, StagedInput } from "../../../../src/invocation/invocation.js";
import { lookUp } from "../../../../src/model/names.js";
import { collectionDiscovery } from "../../../shared/galaxy/discovery.js";
import type { Form } from "../form/form.js";
import { collectionStyle, type WrapperStyle } from "../style.js";

export interface Discovered {
  readonly designation: string;
  readonly file: ExpectedFile;
}

/** The names under which Galaxy delivers the files of a call, which gave its outputs other names than a job does. */
export class Designations {
  constructor(
    private readonly call: Call,
    private readonly form: Form,
    private readonly style: WrapperStyle,
  ) {}

  /** The elements of a collection, in Galaxy's order. */
  elements(output: PlannedOutput, files: readonly ExpectedFile[]): Discovered[] {
    if (output.parameter.shape === "file")
      return files.map((file) => ({ file, designation: this.stem(output, this.indexOf(output, file.name)) }));
    const id = lookUp(this.form.outputNames, output);
    // Python's flags and named groups are spelt otherwise here.
    const patterns = collectionDiscovery(output, id, collectionStyle(this.style, this.call.plan.invocation)).map(
      ({ pattern }) =>
        new RegExp(`^${pattern.replace("(?s)", "").replaceAll("(?P<", "(?<").replaceAll("(?i:", "(?:")}`, "is"),
    );
    const stem = this.stem(output, 0);
    const folder = stem && (output.precreated || output.parameter.shape === "folder") ? `${stem}/` : "";
    const found = files.map((file) => {
      const path = `${outputFolder(id)}/${file.derived ? stem + file.derived.suffix : folder + file.name}`;
      const rank = patterns.findIndex((pattern) => pattern.test(path));
      return { file, path, rank, designation: patterns[rank]?.exec(path)?.groups?.designation ?? file.name };
    });
    return found.sort((left, right) => left.rank - right.rank || (left.path < right.path ? -1 : 1));
  }

  /** A file that no output claims. */
  other(file: ExpectedFile): Discovered {
    if (!file.derived) return { file, designation: file.name };
    const { output, index, from, suffix } = file.derived;
    const extension = lookUp(this.call.outputs, output).files[index]?.format?.extension;
    const name = this.stem(output, index) + (extension ? `.${extension}` : "");
    return { file, designation: (from === "name" ? name : stemOf(name)) + suffix };
  }

  private indexOf(output: PlannedOutput, name: string): number {
    return lookUp(this.call.outputs, output).files.findIndex((file) => file.name === name);
  }

  private stem({ parameter, stems, pairsWith, namesake }: PlannedOutput, index: number): string {
    if (parameter.shape === "prefix" && this.style.namesAsCtdConverter) return "";
    const model = parameter.shape === "file" ? (pairsWith ?? namesake) : undefined;
    return (model && this.stemsOf(model)[index]) ?? stems[index] ?? `${stems[0]}_${index + 1}`;
  }

  private stemsOf(input: StagedInput): string[] {
    const stems: string[] = [];
    for (const { name } of this.call.inputs.get(input)?.files ?? []) {
      let stem = this.style.namesAsCtdConverter
        ? name.replace(/[^\w-]/g, "_")
        : stemOf(name.replace(/\.(gz|bz2|bgzf)$/, ""));
      while (stems.includes(stem)) stem += `_${stems.length + 1}`;
      stems.push(stem);
    }
    return stems;
  }
}
