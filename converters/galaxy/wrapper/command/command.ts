import type { Invocation, OptionWord, ValueSource, Word } from "../../../../src/invocation/invocation.js";
import { lookUp } from "../../../../src/model/names.js";
import type { Parameter } from "../../../../src/model/tool.js";
import { cheetahReference, cheetahShellText, pythonString } from "../../../../src/syntax/cheetah.js";
import { shellQuote } from "../../../../src/syntax/shell.js";
import { element, type XmlNode } from "../../../../src/syntax/xml-write.js";
import { threadsShellText } from "../../../shared/galaxy/job.js";
import type { Form } from "../form/form.js";
import { OPTIONAL_OUTPUTS, PARAMETER_FILE_CONFIG } from "../form/names.js";
import { Staging } from "./staging.js";
import { reference, valueExpression, withHelpers } from "./template.js";

export function commandElement(
  invocation: Invocation,
  form: Form,
  flags: ReadonlyMap<Parameter, string>,
  checksExitCode: boolean,
): XmlNode {
  const { program, words, parameterFile, keepsStdout } = invocation;
  const staging = new Staging(invocation, form);
  const call = new Call(form, staging, flags);
  const redirect = `> '${placeholder(cheetahReference([form.stdoutName]))}'`;
  const lines = [
    ...staging.before,
    ...(parameterFile ? [`cp '$${PARAMETER_FILE_CONFIG}' ${literal(parameterFile.name)} &&`] : []),
    program.map(literal).join(" "),
    ...call.lines(words),
    ...(keepsStdout ? (form.selection ? conditional(`not $${OPTIONAL_OUTPUTS}`, redirect) : [redirect]) : []),
    ...staging.after,
  ];
  return element(
    "command",
    { detect_errors: checksExitCode ? "exit_code" : undefined },
    { cdata: `\n${withHelpers(lines, [""])}    ` },
  );
}

function literal(text: string): string {
  return /^[ -~]*$/.test(text) && !/[\\$#@]|<%/.test(text) ? shellQuote(text) : `$ctd_quote(${pythonString(text)})`;
}

/** Prints the value of an expression. */
function placeholder(expression: string): string {
  return /^\$[\w.]+$/.test(expression) ? expression : `#echo ${expression}#`;
}

function conditional(test: string, line: string): string[] {
  return [`#if ${test}`, `    ${line}`, "#end if"];
}

/** The tool's arguments, one option to a line. */
class Call {
  constructor(
    private readonly form: Form,
    private readonly staging: Staging,
    private readonly flags: ReadonlyMap<Parameter, string>,
  ) {}

  lines(words: readonly Word[]): string[] {
    const lines: string[] = [];
    let followsOption = false;
    for (const word of words) {
      const [first = "", ...rest] = this.word(word);
      const continues =
        followsOption &&
        rest.length === 0 &&
        !/^(-|\$ctd_(option|repeated|joined))/.test(first) &&
        word.kind !== "flag";
      lines.push(continues ? `${lines.pop()} ${first}` : first, ...rest);
      followsOption = word.kind === "literal" && word.text.startsWith("-");
    }
    return lines;
  }

  private word(word: Word): string[] {
    switch (word.kind) {
      case "literal":
        return [literal(word.text)];
      case "shell":
        return [cheetahShellText(word.text)];
      case "threads":
        return [cheetahShellText(threadsShellText(word))];
      case "flag": {
        const flag = this.flags.get(word.parameter);
        const field = reference(lookUp(this.form.fields, word.parameter), flag);
        return flag ? [placeholder(field)] : conditional(`str(${field}).lower() == 'true'`, literal(word.option));
      }
      case "marker": {
        const helper = word.when === "set" ? "ctd_values" : "ctd_dashed";
        return conditional(
          word.sources.map((source) => `$${helper}(${this.source(source)})`).join(" or "),
          literal(word.text),
        );
      }
      case "option":
        return this.option(word);
    }
  }

  private option({ option, source, repeat, join }: OptionWord): string[] {
    const value = this.source(source);
    if (option === undefined) return [`$ctd_words(${value})`];
    const send = (helper: string) => `$${helper}(${pythonString(option)}, ${value})`;
    if (join === "dashed")
      return [
        `#if $ctd_dashed(${value})`,
        `    ${send("ctd_joined")}`,
        "#else",
        `    ${send("ctd_option")}`,
        "#end if",
      ];
    if (join === "always") return [send("ctd_joined")];

    const field = source.kind === "value" && !source.omit ? lookUp(this.form.fields, source.parameter) : undefined;
    if (
      field &&
      !field.spec.optional &&
      !field.spec.multiple &&
      field.spec.type !== "text" &&
      Object.keys(field.overrides).length === 0
    ) {
      // It always has one value, and only a choice can hold what the shell would read.
      return [`${literal(option)} ${field.spec.type === "select" ? `$ctd_quote(${value})` : placeholder(value)}`];
    }
    return [send(repeat ? "ctd_repeated" : "ctd_option")];
  }

  private source(source: ValueSource): string {
    if (source.kind === "value") return valueExpression(source, this.form);
    if (source.kind === "input") return this.staging.inputValue(source.input);
    return source.kind === "output" ? this.staging.outputValue(source.output) : this.staging.formatValue(source.output);
  }
}
