/** @type {import("ctdconvert").Emitter<{ withAdvanced?: boolean }>} */
export default {
  name: "markdown",
  description: "write a table of each tool's parameters",
  extension: ".md",
  options: {
    withAdvanced: { description: "list advanced parameters too" },
  },

  emit({ tool, invocation }, { withAdvanced }) {
    const rows = invocation.values
      .filter((parameter) => withAdvanced || !parameter.advanced)
      .map((parameter) => `| ${parameter.key} | ${parameter.kind} | ${parameter.default.join(" ")} |`);
    const lines = [`# ${tool.name}`, "", "| Parameter | Kind | Default |", "| --- | --- | --- |", ...rows];
    return { text: `${lines.join("\n")}\n` };
  },
};
