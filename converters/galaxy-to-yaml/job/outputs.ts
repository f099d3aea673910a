import { isAbsolute } from "node:path/posix";
import { quoted } from "../../../src/diagnostics.js";
import { flow } from "../../../src/syntax/yaml.js";
import { refuse, unlessRefused, type Warn } from "../../galaxy-reader/findings.js";
import { hasInputNamed } from "../../galaxy-reader/form/inputs.js";
import { below, child, children, type Element, isOlderThan } from "../../galaxy-reader/macros/element.js";
import { isTrue } from "../../shared/galaxy/truth.js";
import { type Piece, textPiece } from "../printing/pieces.js";
import { binary, type Code, constant, textIf } from "../translation/code.js";
import type { Surroundings } from "../translation/scope.js";
import { literal, NO_CODE, type Value } from "../translation/values.js";
import { changedDatatype, changesDatatype } from "./datatypes.js";
import { discoveryAt, readDiscoveries } from "./discovery.js";
import { filterOf } from "./filters.js";
import { labelOf } from "./labels.js";
import { inJob, type Layout } from "./layout.js";
import { type Source, sourcesIn, sourcesNamed } from "./sources.js";
import { globOf, typedCopy } from "./typed-copy.js";

export interface Output {
  readonly name: string;
  /** Its entry in the user tool. */
  readonly entry: object;
  /** What templates see under these names. */
  readonly values: ReadonlyMap<string, Value>;
  /** The commands that hand its file to Galaxy, if there are two or its datatype depends on the form. */
  readonly deliveries?: readonly Piece[][];
  /** The files that the command writes it to, unless they are discovered by the XML tool's patterns. */
  readonly files: readonly string[];
  /** The files that have to be there when the command starts. */
  readonly expectedFiles: readonly string[];
}

interface Context {
  readonly tool: Element;
  readonly layout: Layout;
  /** The names that templates use. */
  readonly used: ReadonlySet<string>;
  /** Without the job's files. */
  readonly surroundings: Surroundings;
  readonly warn: Warn;
}

export function readOutputs(context: Context): Output[] {
  const parent = child(context.tool, "outputs");
  if (parent && Object.keys(parent.attributes).length > 0)
    refuse("refused-output", "a user tool cannot describe its outputs in galaxy.json", parent.place);
  const elements = (parent?.children ?? []).filter(({ name }) => /^(data|collection|output)$/.test(name));
  const reader = new OutputReader(context, sourcesIn(context.surroundings.inputs));
  return [...new Map(elements.map((element) => [element.attributes.name, element])).values()].map((element) =>
    reader.read(element),
  );
}

class OutputReader {
  constructor(
    private readonly context: Context,
    private readonly sources: readonly Source[],
  ) {}

  read(element: Element): Output {
    const { attributes, place } = element;
    const { name = "" } = attributes;
    if (!/^(?!__)[\w.-]+$/.test(name))
      refuse("refused-output", `an output of a user tool cannot be named ${quoted(name)}`, place);
    if (element.name === "output" || attributes.precreate_directory)
      refuse("refused-output", `the kind of the output ${name} is not translated`, place);
    const filter = child(element, "filter");
    if (filter && !unlessRefused(() => filterOf(element, this.context.surroundings))?.always)
      this.context.warn(
        "changed-filter",
        `a user tool has no filters, so ${name} is always there, and may be empty.`,
        filter.place,
      );
    if (
      below(child(element, "actions")).some(({ name, attributes }) => name === "action" && attributes.type !== "format")
    )
      this.context.warn(
        "changed-metadata",
        `the metadata that <action> sets on ${name} is left to Galaxy to work out.`,
        element.place,
      );
    const { tool, surroundings, warn } = this.context;
    if (isOlderThan(tool, "16.04") && readDiscoveries(element).some(({ format }) => format === "input"))
      refuse("refused-output", `what ${name} discovers cannot take the datatype of the first input`, place);
    const head = {
      name,
      type: element.name,
      label: labelOf(element, tool, surroundings.inputs, warn),
      hidden: isTrue(attributes.hidden) || undefined,
    };
    const { entry, ...rest } =
      element.name === "data" ? this.dataset(element, name, head.label) : this.collection(element, name);
    return { name, entry: { ...head, ...entry }, ...rest };
  }

  /** The inputs that an attribute such as `format_source` may mean. Galaxy passes over a name that means none. */
  private named(element: Element, attribute: string): Source[] {
    const [, name = "", index = ""] = /^(.*?)(\[.*\])?$/s.exec(element.attributes[attribute] ?? "") ?? [];
    return sourcesNamed(name, this.sources).map((source) => ({ ...source, path: source.path + index }));
  }

  /** The one input that it means. */
  private source(element: Element, attribute: string): Source | undefined {
    const [first, second] = this.named(element, attribute);
    if (second) refuse("refused-output", `${attribute} may mean ${first?.path} or ${second.path}`, element.place);
    return first;
  }

  /** `code` gives the datatype, if it is known before the job; `isStated` if the `entry` gives the same. */
  private formats(element: Element) {
    const { format: given, auto_format } = element.attributes;
    // Before there were profiles, "input" meant the first one that a job has.
    const isLegacy = given === "input" && isOlderThan(this.context.tool, "16.04");
    const possible = [...this.named(element, "format_source"), ...(isLegacy ? this.sources : [])];
    const upToCertain = possible.slice(0, possible.findIndex(({ isCertain }) => isCertain) + 1 || undefined);
    const sources = [...new Map(upToCertain.map((source) => [source.path, source])).values()];
    const format = isTrue(auto_format) ? "_sniff_" : isLegacy ? undefined : given;
    const isStated = sources.length < 2;
    const entry = {
      format,
      format_source: isStated ? sources[0]?.path : undefined,
      metadata_source: this.named(element, "metadata_source")[0]?.path,
    };
    const own = format === "_sniff_" ? undefined : constant(format === "auto" ? "data" : (format ?? "data"));
    const codes = [...sources.map((source) => source.format), ...(sources.at(-1)?.isCertain ? [] : [own])];
    const isKnown = codes.every((code): code is Code => code !== undefined);
    return { entry, isStated, code: isKnown ? codes.reduce((first, next) => binary(first, "??", next)) : undefined };
  }

  private dataset(element: Element, name: string, label: string | undefined): Omit<Output, "name"> {
    const { layout, used, surroundings, tool, warn } = this.context;
    const { attributes, place } = element;
    const written = isOlderThan(tool, "21.09") ? attributes.from_work_dir?.trim() : attributes.from_work_dir;
    if (written && (isAbsolute(written) || written.split("/").includes("..") || /^[./]+$/.test(written)))
      refuse("refused-output", `${quoted(written)} is outside the working folder`, place);
    const { entry, isStated, code: own } = this.formats(element);
    const discoveries = readDiscoveries(element);
    const isChanged = changesDatatype(element);
    const format = own && changedDatatype(element, own, surroundings);
    const isCopied = !isStated || (isChanged && format?.text !== own?.text) || (isChanged && !own);
    if (isCopied && (!format || layout.habits.takesEverything || discoveries.some((one) => one.assign_primary_output)))
      refuse("refused-output", `the datatype of ${name} cannot be told to Galaxy`, place);

    // Programs go by a file's extension, and an XML tool's outputs end in .dat.
    const extension = entry.format === "txt" && !isCopied && !layout.habits.findsText ? ".txt" : ".dat";
    const stem = layout.claim(name, extension);
    const file = written && !used.has(name) ? written : stem + extension;
    // Where the command is given a path too, Galaxy puts the file of the working folder in its place, if there is one.
    const other = written && written !== file && globOf(written);
    const text = `[ ! -f ${other} ] || [ ${other} -ef ${file} ] || cp -- ${other} ${file}`;
    const copy = isCopied && format ? typedCopy({ element, label, stem, file, format }, warn) : undefined;
    const found = [...(copy ? [copy.discovery] : []), ...discoveries];
    const result = {
      entry: {
        ...entry,
        from_work_dir: copy ? undefined : file,
        discover_datasets: found.length > 0 ? found.map(flow) : undefined,
      },
      deliveries: [...(other ? [[textPiece(text)]] : []), ...(copy ? [copy.command] : [])],
      values: new Map<string, Value>(),
      files: written && other ? [file, written] : [file],
      expectedFiles: [],
    };
    if (!used.has(name)) return result;

    const filter = filterOf(element, surroundings);
    const mayBeNone = !filter.always;
    if (mayBeNone && hasInputNamed(surroundings.inputs, name))
      refuse("refused-output", `$${name} stands for an input whenever the output of that name is filtered out`, place);
    const type = {
      kind: "output",
      mayBeNone,
      format: mayBeNone && (isCopied || entry.format_source) ? undefined : format,
    } as const;
    result.values.set(
      name,
      mayBeNone ? { type, code: textIf(filter.code, inJob(file)) } : { ...literal(inJob(file)), type },
    );
    return { ...result, expectedFiles: layout.habits.expectsOutputs ? [file] : [] };
  }

  private collection(element: Element, name: string): Omit<Output, "name"> {
    const { type, type_from_rules } = element.attributes;
    const [like, typed] = [this.source(element, "structured_like"), this.source(element, "type_source")];
    const discoveries = readDiscoveries(element);
    const formats = this.formats(element);
    if (!formats.isStated || below(element).some(changesDatatype) || changesDatatype(element))
      refuse("refused-output", `the datatypes in the collection ${name} cannot be told to Galaxy`, element.place);
    const entry = {
      collection_type: type,
      collection_type_source: typed?.path,
      structured_like: like?.path,
      ...formats.entry,
    };
    const elements = children(element, "data");
    if (child(element, "filter") && !type?.startsWith("list"))
      refuse("refused-output", `a user tool has no filters, and the collection ${name} cannot be empty`, element.place);
    if (discoveries.length > 0 && elements.length === 0 && !type_from_rules && !like && (type ?? typed)) {
      if (this.context.used.has(name))
        refuse(
          "refused-output",
          `a template uses the collection ${name}, whose elements are discovered`,
          element.place,
        );
      return {
        entry: { ...entry, discover_datasets: discoveries.map(flow) },
        values: new Map(),
        files: [],
        expectedFiles: [],
      };
    }
    const isSimple = (data: Element) =>
      data.children.length === 0 && Object.keys(data.attributes).every((key) => /^(name|format|label)$/.test(key));
    const names = type === "paired" ? ["forward", "reverse"] : elements.map(({ attributes }) => attributes.name ?? "");
    const isFixed = /^(paired|list)$/.test(type ?? "") && names.length > 0 && names.every((one) => /^\w+$/.test(one));
    if (
      !isFixed ||
      discoveries.length > 0 ||
      child(element, "filter") ||
      !elements.every(isSimple) ||
      element.attributes.inherit_format ||
      (like && type === "list")
    )
      refuse("refused-output", `the elements of the collection ${name} cannot be discovered`, element.place);

    const stem = this.context.layout.claim(name, "");
    const formatOf = (one: string) => elements.find(({ attributes }) => attributes.name === one)?.attributes.format;
    const found = names.map((one) => ({
      ...discoveryAt(stem, (own) => `${own}\\.(?P<designation>${one})\\.dat`),
      format: formatOf(one),
    }));
    const files = names.map((one) => `${stem}.${one}.dat`);
    const parts = new Map(
      names.map((one, at): [string, Value] => [
        one,
        { ...literal(inJob(files[at] ?? "")), type: { kind: "output", mayBeNone: false } },
      ]),
    );
    const declared = [...parts].filter(([one]) => elements.some(({ attributes }) => attributes.name === one));
    const values = new Map<string, Value>([
      [name, { type: { kind: "pair", elements: parts }, code: NO_CODE }],
      ...declared,
    ]);
    return {
      entry: { ...entry, structured_like: undefined, discover_datasets: found.map(flow) },
      values,
      files,
      expectedFiles: files,
    };
  }
}
