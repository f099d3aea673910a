import { GENERATED } from "../../../src/api.js";
import { groovyString, indented, inserted } from "../groovy.js";
import { functionsFor } from "./functions.js";
import { inputDeclarations } from "./inputs.js";
import type { Module } from "./module.js";
import { type Outputs, STDOUT_EXTENSION } from "./outputs.js";
import { OTHER_FILES, scriptSection, stubSection } from "./script.js";
import { versionOf } from "./version.js";

/** The text of `main.nf`. */
export function processText(module: Module, outputs: Outputs): string {
  const { invocation, requirements, container } = module.plan;
  const isThreaded = module.usesSlots() || invocation.words.some(({ kind }) => kind === "threads");
  const sections = [
    [`tag "${inserted("meta.id")}"`, `label '${isThreaded ? "process_low" : "process_single"}'`],
    [
      ...(requirements.length > 0 ? [`conda "${inserted("moduleDir")}/environment.yml"`] : []),
      ...(container === undefined ? [] : [`container ${groovyString(container)}`]),
    ],
    ["input:", ...inputDeclarations(module)],
    ["output:", ...outputDeclarations(module, outputs)],
    ["when:", "task.ext.when == null || task.ext.when"],
    ["script:", ...scriptSection(module, outputs)],
    ["stub:", ...stubSection(module, outputs)],
  ];
  const body = sections.flatMap((lines) => (lines.length > 0 ? indented(lines).join("\n") : [])).join("\n\n");
  return `${[`// ${GENERATED}\nprocess ${module.name} {\n${body}\n}`, ...functionsFor(body)].join("\n\n")}\n`;
}

/** The channels that are not an output of the CTD. */
export function furtherChannels({ plan: { invocation }, ids }: Module) {
  const stdout = {
    channel: ids.stdout,
    pattern: `*.${STDOUT_EXTENSION}`,
    description: "What the tool printed",
    several: false,
  };
  const others = {
    channel: ids.otherFiles,
    pattern: `${OTHER_FILES}/**`,
    description: "The files that the tool wrote and no output claims",
    several: true,
  };
  return [...(invocation.keepsStdout ? [stdout] : []), ...(invocation.dropsOtherFiles ? [] : [others])];
}

function outputDeclarations(module: Module, outputs: Outputs): string[] {
  const { channel, tool, declaration } = versionOf(module);
  return [
    ...module.plan.invocation.outputs.map((output) => outputs.declaration(output)),
    ...furtherChannels(module).map(
      ({ channel, pattern, several }) =>
        `tuple val(meta), path('${pattern}'${several ? ", hidden: true, arity: '0..*'" : ""}), emit: ${channel}${several ? ", optional: true" : ""}`,
    ),
    `tuple val("${inserted("task.process")}"), val(${groovyString(tool)}), ${declaration}, emit: ${channel}, topic: versions`,
  ];
}
