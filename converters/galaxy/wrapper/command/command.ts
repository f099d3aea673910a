import type { Invocation } from "../../../../src/invocation/invocation.js";
import type { Parameter } from "../../../../src/model/tool.js";
import { cheetahReference, pythonString } from "../../../../src/syntax/cheetah.js";
import { element, type XmlNode } from "../../../../src/syntax/xml-write.js";
import { cleanUp, makeFolders, requireAnyFile } from "../../../shared/galaxy/steps.js";
import { indented } from "../../../shared/layout.js";
import type { Form } from "../form/form.js";
import { OPTIONAL_OUTPUTS, PARAMETER_FILE_CONFIG, PARAMETER_FILE_FLAG, PARAMETER_FILE_OUTPUT } from "../form/names.js";
import { type Holders, hasOwnFolder, STDOUT_CHOICE } from "../holders.js";
import type { WrapperStyle } from "../style.js";
import { Call } from "./call.js";
import { preamble } from "./functions.js";
import { NamedOutputs } from "./named-outputs.js";
import { StagedInputs } from "./staged-inputs.js";
import { afterCall, beforeCall, literal, placeholder, when } from "./template.js";
import { reference } from "./values.js";
import { Variables } from "./variables.js";

export interface CommandContext {
  readonly form: Form;
  /** The options that their checkboxes print. */
  readonly flags: ReadonlyMap<Parameter, string>;
  readonly holders: Holders;
  readonly style: WrapperStyle;
}

export function commandElement(invocation: Invocation, context: CommandContext): XmlNode {
  const { checksExitCode, sharesFunctions } = context.style;
  const lines = commandLines(invocation, context);
  const definitions = preamble(lines, sharesFunctions);
  const text = [...definitions, ...(definitions.length > 0 ? [""] : []), ...lines].join("\n");
  return element("command", { detect_errors: checksExitCode ? "exit_code" : undefined }, { cdata: `\n${text}\n    ` });
}

function commandLines(invocation: Invocation, { form, flags, holders, style }: CommandContext): string[] {
  const { program, words, parameterFile, keepsStdout, refusals = [] } = invocation;
  const { namesAsCtdConverter, checksExitCode } = style;
  const variables = new Variables(form.names);
  const hasChoices = form.flags.size > 0 || hasOwnFolder(holders);
  const chosen = hasChoices ? chosenOutputs(invocation, form, holders, variables) : undefined;
  const isChosen = (flag: string) => `${pythonString(flag)} in $${chosen}`;
  const workFolder = chosen && hasOwnFolder(holders) ? chooseFolder(holders, chosen, variables) : undefined;
  const inputs = new StagedInputs(invocation.inputs, form, variables, namesAsCtdConverter);
  const outputs = new NamedOutputs({ invocation, form, variables, inputs, namesAsCtdConverter, isChosen });
  const call = new Call({ form, variables, inputs, outputs, flags });

  const redirect = [`> '${placeholder(cheetahReference([form.stdoutName]))}'`];
  const hasStdout = keepsStdout || holders.sideFiles.length > 0;
  // Where from_work_dir cannot name the parameter file, it is a link like the inputs, and copied on request.
  const linked = workFolder && parameterFile?.name;
  const notResults = [STDOUT_CHOICE, ...(parameterFile ? [PARAMETER_FILE_FLAG] : [])].map(pythonString).join(", ");
  return [
    ...variables.lines,
    ...refusals.flatMap((refusal) => call.refusal(refusal)),
    ...(workFolder ? [`mkdir $${workFolder} && cd $${workFolder} &&`] : []),
    ...makeFolders([...inputs.folders, ...outputs.folders]).flatMap(beforeCall),
    ...cleanUp(linked, inputs.folders.length > 0).map((step) => `${beforeCall(step)} ## Links are no results.`),
    ...inputs.before,
    ...outputs.before,
    ...(parameterFile ? [`${linked ? "ln -s" : "cp"} '$${PARAMETER_FILE_CONFIG}' ${parameterFile.name} &&`] : []),
    program.map(literal).join(" "),
    ...indented([...call.lines(words), ...(hasStdout ? when(chosen && isChosen(STDOUT_CHOICE), redirect) : [])]),
    // The maintainer's macro may tolerate the exit code, so the results are delivered whatever it is.
    ...(checksExitCode ? [] : ["|| tool_status=\\$?"]),
    ...inputs.after,
    ...(keepsStdout && form.flags.size > 0
      ? when(`set($${chosen}) - {${notResults}}`, afterCall(requireAnyFile([])))
      : []),
    ...outputs.after,
    ...(linked ? when(isChosen(PARAMETER_FILE_FLAG), [`&& cp ${linked} '$${PARAMETER_FILE_OUTPUT}'`]) : []),
    ...(checksExitCode ? [] : ['&& exit "\\${tool_status:-0}"']),
  ];
}

/** The variable that lists the optional outputs of a job; undefined if there are none to choose. */
function chosenOutputs({ keepsStdout }: Invocation, form: Form, { sideFiles }: Holders, variables: Variables) {
  const parts = [
    form.selection && `str($${OPTIONAL_OUTPUTS}${keepsStdout ? ` or '${STDOUT_CHOICE}'` : ""}).split(',')`,
    sideFiles.length > 0 &&
      `(['${STDOUT_CHOICE}'] if ${sideFiles.map((field) => reference(field)).join(" or ")} else [])`,
  ].filter(Boolean);
  return parts.length > 0 ? variables.set("chosen", parts.join(" + ")) : undefined;
}

/** Each output that can hold the other files looks in a folder of its own, and the tool runs in one of those. */
function chooseFolder({ all }: Holders, chosen: string, variables: Variables): string {
  variables.lines.push("## Files that no output claims go with the output that this folder is named for.");
  if (all.every(({ kind }) => kind === "dataset")) return variables.set("folder", `$${chosen}[0]`);
  const item = variables.ofLoop("item");
  const order = variables.setList(
    "holders",
    all.map(({ folder }) => pythonString(folder)),
  );
  return variables.set("folder", `next((${item} for ${item} in ${order} if ${item} in ${chosen}), ${order}[-1])`);
}
