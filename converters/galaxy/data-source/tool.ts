import type { CommonOptions } from "../../../src/customize/customization.js";
import { fail, type Report } from "../../../src/diagnostics.js";
import { lookUp } from "../../../src/model/names.js";
import { parametersOf } from "../../../src/model/tool.js";
import type { PlannedTool } from "../../../src/planned-tool.js";
import { childrenOf, element, type XmlNode } from "../../../src/syntax/xml-write.js";
import type { GalaxyOptions, GalaxySettings } from "../settings.js";
import { Form } from "../wrapper/form/form.js";
import { toolElement } from "../wrapper/tool.js";
import { answerOf, translationElement } from "./answer.js";
import { openingOf } from "./checks.js";
import { type Downloader, downloaderOf } from "./downloader.js";
import type { DataSourceOptions } from "./options.js";
import { type Site, siteOf } from "./site.js";

export type DataSourceWriter = (plan: PlannedTool, settings: GalaxySettings, report: Report) => XmlNode;

/** Galaxy reads these among a job's parameters, which the output's name joins. */
const EXCHANGE_NAMES = [
  "URL",
  "STATUS",
  "GALAXY_URL",
  "tool_id",
  "name",
  "info",
  "data_type",
  "incoming_request_params",
];

export function dataSourceWriter(
  options: DataSourceOptions & GalaxyOptions & CommonOptions & { readonly calls?: string },
): DataSourceWriter {
  const site = siteOf(options);
  const { testOnly, testTest, testMacros = [], toolProfile, addToCommandLine = "" } = options;
  if (testOnly || testTest || testMacros.length > 0 || options.calls !== undefined)
    fail("usage", "a data source has no form that a test could fill in. Leave out --calls and the --test options.");
  if (Number(toolProfile) < 24) {
    const message =
      "below the profile 24.0, Galaxy lets a site set any variable of a command. Give --data-source a later --tool-profile.";
    fail("usage", message);
  }
  return (plan, settings, report) => dataSourceElement(downloaderOf(plan, addToCommandLine), site, settings, report);
}

/** The ordinary wrapper, with the site in the place of its form. */
function dataSourceElement(downloader: Downloader, site: Site, settings: GalaxySettings, report: Report): XmlNode {
  const answer = answerOf(downloader, site);
  const plan = withTextFields(downloader, site);
  const form = new Form(plan, { advanced: { ownParameters: [] }, options: {} }, () => undefined);
  const wrapper = toolElement(plan, form, settings, report);
  const { ofCommand, ofParameterFile } = openingOf(downloader, answer, site, form);
  const outputName = lookUp(form.outputNames, downloader.output);

  const children = childrenOf(wrapper).flatMap((child) => {
    switch (child.name) {
      case "command":
        return opened({ ...child, attributes: { detect_errors: "exit_code" } }, ["", ...ofCommand]);
      case "configfiles":
        return { ...child, content: childrenOf(child).map((file) => opened(file, [...ofParameterFile, ""])) };
      case "inputs":
        return [inputsElement(site, wrapper.attributes.id ?? ""), translationElement(answer, downloader, site)];
      case "outputs": {
        const outputs = childrenOf(child).filter(({ attributes }) => attributes.name === outputName);
        // Galaxy's sanitizer would turn the & of an address into X. The command quotes every value itself.
        return [{ ...child, content: outputs.map(withoutForm) }, element("options", { sanitize: "false" })];
      }
      case "tests":
        return [];
      default:
        return child;
    }
  });
  return element(
    "tool",
    { ...wrapper.attributes, tool_type: site.isAsync ? "data_source_async" : "data_source" },
    children,
  );
}

/** A flat form of text fields, which the command reads in the most general way, and which variables can stand in for. */
function withTextFields({ plan, output }: Downloader, site: Site): PlannedTool {
  const parameters = parametersOf(plan.tool);
  const attributes = new Map<string, Readonly<Record<string, string>>>(
    parameters.map(({ key }) => [key, { name: `site_${key}`, type: "text" }]),
  );
  const own = plan.attributes.get(output.parameter.key);
  const name = own?.name ?? output.parameter.name;
  const isTaken = EXCHANGE_NAMES.includes(name) || site.address.searchParams.has(name);
  attributes.set(output.parameter.key, { label: "${tool.name}", ...own, name: isTaken ? "fetched" : name });
  return { ...plan, tool: { ...plan.tool, children: parameters }, attributes };
}

function inputsElement({ address, method, isAsync }: Site, id: string): XmlNode {
  const hidden = ([name, value]: readonly [string, string]) => element("param", { name, type: "hidden", value });
  const [type, value] = ["baseurl", isAsync ? `/async/${id}` : "/tool_runner"];
  return element("inputs", { action: address.origin + address.pathname, method, check_values: "false" }, [
    element("param", { name: "GALAXY_URL", type, value }),
    ...(isAsync ? [] : [hidden(["tool_id", id])]),
    // Galaxy would put a second ? after a query.
    ...[...address.searchParams].map(hidden),
  ]);
}

function withoutForm(output: XmlNode): XmlNode {
  return { ...output, content: childrenOf(output).filter(({ name }) => name !== "change_format") };
}

function opened(template: XmlNode, lines: readonly string[]): XmlNode {
  const { content } = template;
  const text = typeof content === "object" && "cdata" in content ? content.cdata : "";
  const rest = text.split("\n").filter((line) => !line.startsWith("#import") || !lines.includes(line));
  return { ...template, content: { cdata: lines.join("\n") + rest.join("\n") } };
}
