import { ConversionError, fail, type Report } from "../diagnostics.js";
import { NameSpace } from "../model/names.js";
import type { CliElement, Parameter, Section, Tool } from "../model/tool.js";
import { MAX_PARAMETERS } from "../reading/limits.js";
import type { TextFile } from "../reading/source.js";
import { findArguments, type Keyword, moduleOf } from "./call.js";
import { type Entry, optionParameter, readEntry } from "./entry.js";
import { CALLING, FIXED_WORDS, OWN_OPTIONS } from "./library.js";
import { type Literal, parseLiteral } from "./literal.js";
import { optionFor, plumbing, readOutput } from "./output.js";
import { tokenize } from "./tokens.js";
import { attributesOf, itemsOf, proseOf } from "./values.js";

/** Reads the GalaxyGetOpt call of a Python script. */
export function readScript(file: TextFile, report: Report): Tool {
  try {
    return readTool(file, report);
  } catch (error) {
    if (!(error instanceof ConversionError)) throw error;
    throw new ConversionError(error.diagnostics.map((found) => ({ ...found, file: file.path })));
  }
}

function readTool(file: TextFile, report: Report): Tool {
  const tokens = tokenize(file.text);
  const [written, module] = [findArguments(tokens), moduleOf(tokens)];
  const argument = (keyword: Keyword) => {
    const given = written.get(keyword);
    return given && parseLiteral(given, `the argument ${keyword}`, module);
  };
  const listed = (keyword: Keyword) => {
    const literal = argument(keyword);
    return literal ? itemsOf(literal, `the argument ${keyword}`) : [];
  };
  const parameters = readParameters(listed("options"), listed("outputs"), report);

  const defaults = argument("defaults");
  const attributes = defaults && attributesOf(defaults, "the argument defaults");
  const about = (key: string) => proseOf(attributes?.get(key), key) || undefined;
  const id = about("appid");
  const program = programName(file.path, id, report);
  return {
    id,
    name: about("appname") ?? id ?? program.replace(/\.py$/i, ""),
    version: about("appvers"),
    description: about("appdesc") ?? "",
    manual: optionalHelp(() => proseOf(argument("doc"), "the argument doc"), report),
    citations: [],
    dialect: "galaxygetopt",
    executable: { name: program, subcommand: [] },
    ...parameters,
    calling: CALLING,
  };
}

/** Help that is computed is no reason to refuse a script. */
function optionalHelp(read: () => string, report: Report): string {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ConversionError)) throw error;
    const message = "doc is not a literal string, so wrappers lack its help. Give a string or __doc__.";
    report("unsupported", message, { line: error.diagnostics[0]?.line });
    return "";
  }
}

/** Wrappers call the script by its file's name, which text from a pipe or from the library's caller lacks. */
function programName(path: string, id: string | undefined, report: Report): string {
  if (path !== "<stdin>" && path !== "tool.ctd") return path.replace(/^.*[\\/]/, "");
  const name = `${id?.split(".").at(-1)?.replace(/\W/g, "_") || "tool"}.py`;
  report("doubtful-value", `the script has no file name, so wrappers call ${name}. Give it by its path.`);
  return name;
}

function readParameters(
  options: readonly Literal[],
  outputs: readonly Literal[],
  report: Report,
): Pick<Tool, "children" | "cli"> {
  if (options.length + outputs.length > MAX_PARAMETERS)
    fail("limit-exceeded", "the tool is over the limit of 100,000 parameters. Split it.");
  const children: (Section | Parameter)[] = [];
  const cli: CliElement[] = [];
  const names = new Set<string>();
  const headings = new NameSpace();
  let [members, parents]: [typeof children, string[]] = [children, []];

  for (const literal of options) {
    const [heading, ...rest] = itemsOf(literal, "this entry");
    if (heading && rest.length === 0) {
      const description = proseOf(heading, "this heading");
      const name = headings.claim(description.match(/\w+/g)?.join("_") ?? "section");
      [members, parents] = [[], [name]];
      children.push({ kind: "section", name, description, children: members });
      continue;
    }
    const entry = usableEntry(literal, names, report);
    if (!entry) continue;
    const parameter = optionParameter(entry, parents, report);
    members.push(parameter);
    cli.push(optionFor(entry.name, parameter, entry.short));
  }
  for (const entry of outputs.flatMap((literal) => usableEntry(literal, names, report) ?? [])) {
    const output = readOutput(entry, names, report);
    children.push(...output.parameters);
    cli.push(...output.cli);
  }
  return {
    children: children.filter((child) => child.kind !== "section" || child.children.length > 0),
    cli: [...cli, ...plumbing(...FIXED_WORDS)],
  };
}

/** Adds the entry's name to `names`. */
function usableEntry(literal: Literal, names: Set<string>, report: Report): Entry | undefined {
  const [name, description, attributes, extra] = itemsOf(literal, "this entry");
  if (!name) return undefined;
  const entry = readEntry(name, description, attributes);
  const place = { line: entry.line, parameter: entry.name };
  if (extra || names.has(entry.name)) {
    const problem = extra ? "the library ignores an entry of over three items" : "an earlier entry has the same name";
    report("unusable-parameter", `${problem}, so it is left out. Correct the entry.`, place);
    return undefined;
  }
  if (OWN_OPTIONS.includes(entry.name) || entry.name.includes("-")) {
    const problem = entry.name.includes("-") ? "crashes on a name with a dash" : "has an option of this name itself";
    report("doubtful-value", `the library ${problem}, so the script will not start. Rename the option.`, place);
  }
  names.add(entry.name);
  return entry;
}
