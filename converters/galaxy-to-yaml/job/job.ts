import { quoted } from "../../../src/diagnostics.js";
import { shellQuote } from "../../../src/syntax/shell.js";
import { Budget, refuse, type Warn } from "../../galaxy-reader/findings.js";
import type { Input } from "../../galaxy-reader/form/inputs.js";
import { child, type Element } from "../../galaxy-reader/macros/element.js";
import type { Repository } from "../../galaxy-reader/repository.js";
import { allStatements, namesIn, type Statement } from "../parsing/tree.js";
import { printCommand } from "../printing/command.js";
import { type Printed, printFunction } from "../printing/expressions.js";
import { printFile, printRoutine } from "../printing/statements.js";
import { jsonInputs } from "../translation/json-inputs.js";
import { helpersFor } from "../translation/library.js";
import type { Surroundings } from "../translation/scope.js";
import type { Routine } from "../translation/steps.js";
import { translateTemplate } from "../translation/template.js";
import { JOB_PATH, literal } from "../translation/values.js";
import { demandsOf } from "./demands.js";
import { exportsOf } from "./environment.js";
import { frameOf } from "./frame.js";
import { habitsOf } from "./habits.js";
import { withBuiltIndexes } from "./indexes.js";
import { inJob, Layout, SCRIPT_FOLDER } from "./layout.js";
import { type Output, readOutputs } from "./outputs.js";
import { holdsJobPath, JOB_DIR, withShellPaths } from "./paths.js";
import { readScripts } from "./scripts.js";
import { outlineOf, readCommand, readConfigFiles, TOOL_DIRECTORY } from "./templates.js";

/** What a user tool runs, and what it takes from the working folder. */
export interface Job {
  readonly command: string;
  readonly files: readonly { readonly filename: string; readonly text: string }[];
  readonly outputs: readonly Output[];
  /** The functions that the command and the files call. */
  readonly library: readonly string[];
  /** Those that it needs and the XML tool did not. */
  readonly programs: ReadonlySet<string>;
}

const MAX_CODE = 20_000_000;

export function translateJob(tool: Element, inputs: readonly Input[], repository: Repository, warn: Warn): Job {
  const programs = new Set<string>();
  const command = [...demandsOf(inputs), ...withBuiltIndexes(readCommand(tool), programs, warn)];
  const configs = readConfigFiles(tool);
  const templates = [command, ...configs.map(({ template = [] }) => template)];
  const scripts = readScripts(tool, templates, repository);
  const place = child(tool, "command")?.place ?? tool.place;
  if ([...templates.map(outlineOf), ...scripts.map(({ text }) => text)].some((text) => text.includes("galaxy.json")))
    refuse("refused-output", "a user tool cannot describe its outputs in galaxy.json", place);

  const habits = habitsOf(tool, command, configs, scripts);
  if (habits.takesEverything && (habits.usesJobFiles || configs.length > 0))
    refuse(
      "refused-path",
      "the tool takes all that is in its working folder, where a user tool also keeps outputs and scripts",
      place,
    );
  const layout = new Layout(habits);
  const budget = new Budget(MAX_CODE, "the translation would be longer than any real tool's");
  const surroundings: Surroundings = { inputs, sanitizers: new Map(), budget, warn, jobFile: () => undefined };
  const used = new Set(templates.flatMap((template) => allStatements(template).flatMap(namesIn)));
  const outputs = readOutputs({ tool, layout, used, surroundings, warn });
  const jobFiles = new Map(outputs.flatMap(({ values }) => [...values]));
  const addPath = (name: string, path: string) => jobFiles.set(name, { ...literal(inJob(path)), type: JOB_PATH });
  addPath(TOOL_DIRECTORY, SCRIPT_FOLDER);

  const routines = new Map<string, Routine>();
  const translated = (template: readonly Statement[]) =>
    translateTemplate(template, { ...surroundings, jobFile: (name) => jobFiles.get(name) }, routines);

  const files = configs.map(({ element, template }, index) => {
    const { name, filename: given } = element.attributes;
    if (given !== undefined && !/^(?!\/)(?!(.*\/)?\.\.(\/|$)).*[^./]/s.test(given))
      refuse("refused-invalid", `${quoted(given)} is outside the working folder`, element.place);
    const label = `${index + 1}`;
    const steps = template && translated(template);
    const printed = steps
      ? printFile(steps, label)
      : printFunction(jsonInputs(element, tool, surroundings).split("\n"), label);
    const filename = given ?? layout.claim(`${name ?? "unnamed"}_configfile`, "");
    if (name) addPath(name, filename);
    return { ...printed, filename, holdsPaths: holdsJobPath(steps ?? []) };
  });

  const started = scripts
    .filter(({ isStarted }) => isStarted)
    .map(({ path }) => shellQuote(`${SCRIPT_FOLDER}/${path}`));
  const expected = outputs.flatMap(({ expectedFiles }) => expectedFiles);
  const withPaths = files.flatMap(({ filename, holdsPaths }) => (holdsPaths ? shellQuote(filename) : []));
  const written = translated(command);
  const steps = withShellPaths(written, habits.changesFolder ? "job_dir" : "PWD");
  const isAnchored = holdsJobPath(steps);
  const preparations = [
    ...exportsOf(tool),
    (isAnchored || (habits.changesFolder && holdsJobPath(written))) && "job_dir=$PWD",
    layout.folder && outputs.some(({ values }) => values.size > 0) && `mkdir -p ${layout.folder}`,
    expected.length > 0 && `touch ${expected.join(" ")}`,
    started.length > 0 && `chmod +x ${started.join(" ")}`,
    withPaths.length > 0 && `sed -i "s|${JOB_DIR}|$PWD|g" ${withPaths.join(" ")}`,
  ].flatMap((text) => text || []);
  const deliveries = outputs.flatMap(({ deliveries = [] }) => deliveries);

  const shell = printCommand(steps, frameOf(tool, outlineOf(command), preparations, deliveries), isAnchored);
  const embedded = scripts.map(({ path, text }, index) => ({
    ...printFile([{ kind: "text", text }], `script${index}`),
    filename: `${SCRIPT_FOLDER}/${path}`,
  }));

  const fields: Printed[] = [shell, ...files];
  const own = Array.from(routines, ([name, routine]) => printRoutine(name, routine));
  const code = [...fields.map(({ code }) => code), ...own].join("\n");
  const outputFiles = outputs.flatMap(({ files }) => files).filter((file) => !file.includes("/"));
  const helpers = helpersFor(code, surroundings.sanitizers, outputFiles);
  const library = [...fields.flatMap(({ definition }) => definition ?? []), ...own, ...helpers];
  return { command: shell.text, files: [...files, ...embedded], outputs, library, programs };
}
