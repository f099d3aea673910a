import { type Call, isUrl } from "../../../../src/calls/call.js";
import { stemOf } from "../../../../src/calls/results.js";
import type { ExpectedFile, TestCase, TestWriter } from "../../../../src/calls/test-case.js";
import { fail, type Report } from "../../../../src/diagnostics.js";
import type { PlannedOutput } from "../../../../src/invocation/invocation.js";
import { lookUp } from "../../../../src/model/names.js";
import { ExactNumber } from "../../../../src/syntax/exact-number.js";
import { type Attributes, element, type XmlNode } from "../../../../src/syntax/xml-write.js";
import { type Answer, Datasets } from "../../../calls/answer.js";
import { changedValues, commandPatterns, type DatasetCheck, DatasetChecks, reportWeak } from "../../../calls/checks.js";
import { isCollection } from "../../../shared/job-folder.js";
import type { GalaxySettings } from "../../settings.js";
import { Form } from "../form/form.js";
import { PARAMETER_FILE_FLAG, PARAMETER_FILE_OUTPUT } from "../form/names.js";
import { answersTo, writtenOutputs } from "./answers.js";
import { testElement } from "./element.js";

export const testWriter: TestWriter<GalaxySettings, XmlNode> = {
  write(test, { settings, add, report }) {
    const { call, results } = test;
    const form = new Form(call.plan, settings.advanced, () => {});
    const answers = answersTo(form, call);
    const datasets = new DatasetChecks(test.id, add);
    const written = writtenOutputs(call);
    const checks = written.flatMap((output) => outputChecks(output, test, form, datasets, report));

    const items = parameterFileChecks(call);
    const keepsStdout = call.plan.invocation.keepsStdout && written.length === 0;
    // Asking for the parameter file would turn standard output off.
    const checksFile = items.length > 0 && !keepsStdout;
    if (checksFile && form.selection) {
      answers.set(form.selection, [...written.flatMap((output) => form.flags.get(output) ?? []), PARAMETER_FILE_FLAG]);
      checks.push(element("output", { name: PARAMETER_FILE_OUTPUT }, [element("assert_contents", {}, items)]));
    }
    if (keepsStdout) {
      reportWeak("standard output", results.stdout, report);
      const check = datasets.of("stdout.txt", results.stdout ?? { kind: "present" });
      checks.push(datasetElement("output", { name: form.stdoutName }, check));
    }
    const patterns = commandPatterns(call).map((expression) => element("has_text_matching", { expression }));
    if (patterns.length > 0) checks.push(element("assert_command", {}, patterns));
    const attributes = new Map(Array.from(answers, ([field, answer]) => [field, paramAttributes(answer)]));
    return testElement(form, attributes, written.length + Number(checksFile || keepsStdout), checks);
  },
};

function paramAttributes(answer: Answer): Attributes {
  if (answer instanceof ExactNumber) return { value: answer.digits };
  if (!(answer instanceof Datasets))
    return typeof answer === "object" ? { value_json: JSON.stringify(answer) } : { value: String(answer) };
  const paths = answer.files.map(({ path }) => path);
  const awkward = answer.files.find(
    ({ path, name }) => name.includes("/") || /,/.test(path) || (!isUrl(path) && /[&#+%]/.test(path)),
  );
  if (awkward || new Set(paths.map(isUrl)).size > 1) {
    const problem = awkward ? `the name ${awkward.name}` : "both URLs and local files in one list";
    fail("inexpressible-call", `a Galaxy test cannot hold ${problem}. Change the files of the call.`);
  }
  const [ftype, other] = new Set(answer.files.map(({ format }) => format?.datatype));
  return { [paths.some(isUrl) ? "location" : "value"]: paths.join(","), ftype: other ? undefined : ftype };
}

function datasetElement(tag: string, own: Attributes, check: DatasetCheck, more: readonly XmlNode[] = []): XmlNode {
  const { file, compare, sort, size } = check;
  const bounds = size && element("has_size", { min: String(size.min), max: size.max?.toString() });
  const assertions = bounds ? [element("assert_contents", {}, [bounds])] : [];
  return element(tag, { ...own, file, compare, sort: sort && "true" }, [...assertions, ...more]);
}

function outputChecks(output: PlannedOutput, test: TestCase, form: Form, datasets: DatasetChecks, report: Report) {
  const name = lookUp(form.outputNames, output);
  const named = test.call.outputs.get(output)?.files ?? [];
  const expected = test.results.outputs.get(output) ?? [];
  for (const file of expected) reportWeak(file.name, file.expectation, report);
  if (expected.length === 0 && !test.results.others)
    reportWeak(`the output ${output.parameter.key}`, undefined, report);
  if (!isCollection(output)) {
    const [file] = expected;
    if (!file && test.results.others) return [];
    const ftype = named[0]?.format?.datatype;
    return datasetElement("output", { name, ftype }, datasets.of(file?.name ?? name, file?.expectation));
  }
  const elements = expected.map((file) =>
    datasetElement("element", { name: elementName(output, file, test.call) }, datasets.of(file.name, file.expectation)),
  );
  return element("output_collection", { name, type: "list", min: String(Math.max(expected.length, 1)) }, elements);
}

function elementName(output: PlannedOutput, { name, derived }: ExpectedFile, call: Call): string {
  const { parameter, stems, pairsWith } = output;
  if (parameter.shape !== "file") return derived ? `${stems[0]}${derived.suffix}` : name;
  const index = lookUp(call.outputs, output).files.findIndex((file) => file.name === name);
  return pairsWith
    ? stemOf(call.inputs.get(pairsWith)?.files[index]?.name ?? "")
    : (stems[index] ?? `${stems[0]}_${index + 1}`);
}

/** Assertions that the parameter file holds the call's values. */
function parameterFileChecks(call: Call): XmlNode[] {
  const { tool, invocation } = call.plan;
  const inFile = new Set(invocation.parameterFile?.parameters);
  const { nodes = [], toolName } = tool.calling.parameterFile ?? {};
  const top = "*/".repeat(nodes.length + Number(toolName !== undefined));
  return changedValues(call).flatMap(([{ key, path, list }, items]) => {
    if (!inFile.has(key) || key.includes("'")) return [];
    const steps = path.map((name) => `*[@name='${name}']`).join("/");
    return items.flatMap((text, index) => {
      const item = `${top}${steps}${list ? `/LISTITEM[${index + 1}]` : ""}`;
      return text === "" ? [] : element("attribute_is", { path: item, attribute: "value", text });
    });
  });
}
