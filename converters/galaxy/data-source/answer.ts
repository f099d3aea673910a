import { fail, placeOf, quoted } from "../../../src/diagnostics.js";
import type { PlannedOutput } from "../../../src/invocation/invocation.js";
import type { Parameter } from "../../../src/model/tool.js";
import { element, type XmlNode } from "../../../src/syntax/xml-write.js";
import type { Downloader } from "./downloader.js";
import type { Site } from "./site.js";

/** How to read what the site sends back. */
export interface Answer {
  /** The site's name for each parameter that it may set. */
  readonly names: ReadonlyMap<Parameter, string>;
  /** The site's name for the output's format, if it has a choice. */
  readonly formatName?: string;
  /** The format for each thing that the site may call it. */
  readonly formats: ReadonlyMap<string, PlannedOutput["formats"][number]>;
  /** The dataset's, unless the site chooses. */
  readonly datatype: string;
}

/** Has Galaxy look at the content. Its word for that among a site's parameters, `auto`, leaves the datatype `data`. */
const SNIFFED = "_sniff_";
/** Galaxy acts on these before the job sees them. */
const GALAXYS_OWN = ["tool_id", "values", "from_noframe", "data_id", "data_secret", "STATUS", "GALAXY_URL"];

const datatypeOf = (format: { readonly datatype: string } | undefined) =>
  !format || format.datatype === "data" ? SNIFFED : format.datatype;

export function answerOf({ plan, url, output }: Downloader, site: Site): Answer {
  const chooser = output.selectable ? (output.typeParameter ?? output.parameter) : undefined;
  const named = [...plan.invocation.values, ...(chooser ? [chooser] : [])];
  for (const key of site.names.keys()) {
    if (named.some((parameter) => parameter.key === key)) continue;
    const keys = named.map((parameter) => parameter.key).join(", ");
    fail("usage", `--data-source-rename names ${quoted(key)}, which the site cannot set. It can set ${keys}.`);
  }

  const names = new Map<Parameter, string>();
  const taken = new Set(GALAXYS_OWN);
  for (const parameter of named) {
    const own = parameter === url ? "URL" : parameter === output.parameter ? "data_type" : parameter.key;
    const name = site.names.get(parameter.key) ?? own;
    if (taken.has(name)) {
      const message = `the site cannot send it as ${name}, which Galaxy or another parameter takes. Use --data-source-rename NAME=${parameter.key}.`;
      fail("invalid-ctd", message, placeOf(parameter));
    }
    taken.add(name);
    names.set(parameter, name);
  }
  const formats = chooser ? output.formats : [];
  const spellings = [
    ...formats.slice(0, 1).flatMap((format) => [["", format] as const, ["auto", format] as const]),
    ...formats.toReversed().map((format) => [format.datatype, format] as const),
    ...formats.map((format) => [format.extension, format] as const),
  ];
  return {
    names,
    formatName: chooser && names.get(chooser),
    formats: new Map(spellings),
    datatype: datatypeOf(output.formats[0]),
  };
}

/** Galaxy's schema allows only its own names here, so the command reads the others from the site's raw parameters. */
export function translationElement(
  { names, formatName, formats, datatype }: Answer,
  { url }: Downloader,
  site: Site,
): XmlNode {
  const values = [...formats].map(([sent, format]) =>
    element("value", { remote_value: sent, galaxy_value: datatypeOf(format) }),
  );
  const taken = new Set([names.get(url), formatName]);
  return element("request_param_translation", {}, [
    element("request_param", { galaxy_name: "URL", remote_name: names.get(url), missing: "" }),
    // An asynchronous dataset is named when it is ordered.
    ...(site.isAsync || taken.has("name")
      ? []
      : [element("request_param", { galaxy_name: "name", remote_name: "name" })]),
    element(
      "request_param",
      { galaxy_name: "data_type", remote_name: formatName ?? "ctd_never_sent", missing: datatype },
      values.length > 0 ? [element("value_translation", {}, values)] : [],
    ),
  ]);
}
