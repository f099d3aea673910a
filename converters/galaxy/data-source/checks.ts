import { describeValues } from "../../../src/model/declaration.js";
import { lookUp } from "../../../src/model/names.js";
import { INTEGER_PATTERN, REAL_PATTERN } from "../../../src/model/numbers.js";
import { optionsOf, type ValueParameter } from "../../../src/model/tool.js";
import { cheetahReference, pythonList, pythonString } from "../../../src/syntax/cheetah.js";
import { literal, placeholder, when } from "../wrapper/command/template.js";
import type { Form } from "../wrapper/form/form.js";
import type { Answer } from "./answer.js";
import type { Downloader } from "./downloader.js";
import { addressPattern, type Site } from "./site.js";

const DEFINITIONS = [
  "#import re",
  "#import shlex",
  "## What the site sent under a name, as a list of texts.",
  "#def ctd_sent(name)",
  // After a placeholder, Cheetah would take `.get` for the site's parameter of that name.
  "    #set sent = dict($incoming_request_params).get(name, [])",
  "    #return [str(item) for item in (sent if isinstance(sent, list) else [sent]) if item != '']",
  "#end def",
];

/** The lines that give the fields of an ordinary wrapper their values, before its templates read them. */
export interface Opening {
  /** Ends the job on a value that the CTD does not allow. */
  readonly ofCommand: readonly string[];
  readonly ofParameterFile: readonly string[];
}

export function openingOf(downloader: Downloader, answer: Answer, site: Site, form: Form): Opening {
  const { plan, url, output } = downloader;
  const options = optionsOf(plan.tool);
  const [checks, settings]: [string[], string[]] = [[], []];
  const sent = (name: string) => `$ctd_sent(${pythonString(name)})`;

  for (const parameter of plan.invocation.values) {
    const name = lookUp(answer.names, parameter);
    const isPositional =
      !options.has(parameter.key) && !plan.invocation.parameterFile?.parameters.includes(parameter.key);
    const rule = parameter === url ? addressRule(site) : ruleOf(parameter, isPositional);
    const defaults = parameter === url ? [] : parameter.default;
    const isNeeded = parameter === url || (parameter.required && defaults.length === 0);
    const isPair = parameter.kind === "number" && parameter.pair;
    const most = isPair ? 2 : parameter.list && parameter !== url ? undefined : 1;
    const counts = most ? `len($ctd_items) not in [${isNeeded ? "" : "0, "}${most}]` : isNeeded && "not $ctd_items";
    const test = [counts, `not all(${rule.test} for item in ctd_items)`].filter(Boolean).join(" or ");
    checks.push(`#set $ctd_items = ${sent(name)}`, ...refusal(test, `The site's ${name} has to be ${rule.wanted}.`));

    const items = sent(name) + (defaults.length > 0 ? ` or ${pythonList(defaults)}` : "");
    const [field] = lookUp(form.fields, parameter).path;
    settings.push(`#set $${field} = ${fieldValue(parameter, items)}`);
  }

  const { formatName, formats, datatype } = answer;
  const formatField = form.formatFields.get(output);
  if (formatName !== undefined && formatField) {
    const extensions = [...formats].map(([spelling, { extension }]) =>
      [spelling, extension].map(pythonString).join(": "),
    );
    const chosen = `','.join(${sent(formatName)})`;
    const wanted = output.formats.map(({ extension }) => extension).join(", ");
    checks.push(
      ...refusal(
        `${chosen} not in ${pythonList([...formats.keys()])}`,
        `The site's ${formatName} has to be one of ${wanted}.`,
      ),
    );
    settings.push(`#set $${formatField.path[0]} = {${extensions.join(", ")}}.get(${chosen})`);
  } else checks.push(...refusal(`$data_type != ${pythonString(datatype)}`, "The site cannot choose the datatype."));
  if (form.selection) settings.push(`#set $${form.selection.path[0]} = ''`);

  const isAnswer = "isinstance($getVar('incoming_request_params', None), dict)";
  return {
    ofCommand: [
      ...DEFINITIONS,
      "## Galaxy has put its parameters into the dataset, with paths of the server.",
      `: > '${placeholder(cheetahReference([lookUp(form.outputNames, output)]))}' &&`,
      ...refusal(
        `not ${isAnswer}`,
        "This tool is started by its site, whose parameters cannot include one named values.",
      ),
      ...checks,
      ...settings,
    ],
    ofParameterFile: [...DEFINITIONS, `#if not ${isAnswer}`, "#stop", "#end if", ...settings],
  };
}

/** Nothing after it is rendered, so a refused value is in no command. */
function refusal(test: string, message: string): string[] {
  return when(test, [`echo ${literal(message)} >&2 && exit 1`, "#stop"]);
}

/** As a text field or a multiple choice would hold the items. */
function fieldValue({ kind, list }: ValueParameter, items: string): string {
  if (list) return kind === "choice" ? items : `shlex.join(${items})`;
  return `''.join(${items})${kind === "boolean" ? ".lower()" : ""}`;
}

interface Rule {
  /** Python, of the text `item`. */
  readonly test: string;
  readonly wanted: string;
}

const matches = (pattern: string) => `re.fullmatch(${pythonString(pattern)}, item)`;

function addressRule({ origins }: Site): Rule {
  const wanted = [...new Set(origins.map(({ origin }) => origin))].join(" or ");
  return { test: matches(addressPattern(origins)), wanted: `one address at ${wanted}` };
}

function ruleOf(parameter: ValueParameter, isPositional: boolean): Rule {
  const wanted = describeValues(parameter);
  switch (parameter.kind) {
    case "boolean":
      return { test: "item.lower() in ('true', 'false')", wanted };
    case "choice":
      return { test: `item in ${pythonList(parameter.choices)}`, wanted };
    case "number": {
      const { integer, min, max } = parameter;
      const range = [min, `${integer ? "int" : "float"}(item)`, max].filter((part) => part !== undefined);
      const isNumber = matches(integer ? INTEGER_PATTERN : REAL_PATTERN);
      return { test: range.length > 1 ? `${isNumber} and ${range.join(" <= ")}` : isNumber, wanted };
    }
    case "text":
      return {
        // In the place of a positional, the program would take a dash for the start of an option.
        test: matches(`${isPositional ? "(?!-)" : ""}[^\0-\x08\v\f\x0e-\x1f]*`),
        wanted: `${parameter.list ? "" : "one "}text, without control characters${isPositional ? " or a leading dash" : ""}`,
      };
  }
}
