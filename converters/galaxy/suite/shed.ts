import { basename, join, resolve } from "node:path";
import { isMap, isScalar, parseDocument } from "yaml";
import type { CommonOptions } from "../../../src/customize/customization.js";
import { fail, placeInText } from "../../../src/diagnostics.js";
import type { Suite, SuiteFiles } from "../../../src/emitter.js";
import type { TextFile } from "../../../src/reading/source.js";
import { writeYaml } from "../../../src/syntax/yaml.js";
import { crossReferences, galaxyId, type IdentityOptions } from "../../shared/galaxy/identity.js";
import type { Listed } from "./listed.js";

type Options = IdentityOptions & CommonOptions;

/** The Tool Shed's categories, and the formats that speak for each. The first is for suites with none of them. */
const CATEGORIES: readonly [string, RegExp?][] = [
  ["Text Manipulation"],
  ["Proteomics", /^(mzml|mzxml|mgf|mzid|mztab|idxml|pepxml|featurexml|consensusxml|traml)$/i],
  ["Sequence Analysis", /^(fa|fasta|fq|fastq|sam|bam|gff|gtf|vcf|bed)(\.|$)/i],
  ["Computational chemistry", /^(mol|mol2|sdf|pdb|smi)(\.|$)/i],
];

/** The file from which planemo makes a repository for each tool, and one for the suite. */
export function shedFile(owner: string, suite: Suite<Listed>, options: Options): SuiteFiles["files"] {
  const path = join(suite.destination, ".shed.yml");
  const existing = suite.existing(path);
  if (!existing?.text.trim()) return [{ path, text: writeYaml(newShed(owner, suite, options)) }];
  const text = withOwner(existing, owner);
  return text === existing.text ? [] : [{ path, text: text.replaceAll("\n", existing.lineEnd) }];
}

function newShed(owner: string, { tools, destination }: Suite<Listed>, options: Options): object {
  const listed = tools.map(({ tool }) => tool);
  const name = suiteName(destination, options);
  const description = `The ${name} suite`;
  // A repository's name holds only letters, digits and underscores.
  const replacements = [..."-.+"]
    .filter((mark) => listed.some((tool) => galaxyId(tool, options).includes(mark)))
    .map((mark) => ` | replace('${mark}', '_')`);
  return {
    name,
    owner,
    description,
    long_description: `${description}, wrapped for Galaxy from its tools' own descriptions.`,
    homepage_url: homepageOf(listed),
    categories: [categoryOf(listed)],
    type: "unrestricted",
    auto_tool_repositories: {
      name_template: `{{ tool_id${replacements.join("")} }}`,
      description_template: `{{ tool_name }}, of the suite ${name}`,
    },
    suite: { name: `suite_${name}`, description, type: "repository_suite_definition" },
  };
}

function suiteName(destination: string, options: Options): string {
  const { idPrefix, requirement = [] } = options;
  const candidates = [
    idPrefix,
    crossReferences(options)[0]?.value,
    requirement[0]?.split("=")[0],
    basename(resolve(destination)),
  ];
  const names = candidates.map(
    (text) =>
      text
        ?.toLowerCase()
        .match(/[a-z\d]+/g)
        ?.join("_")
        .slice(0, 70) ?? "",
  );
  return names.find((name) => name.length > 1) ?? "tools";
}

/** The page that all the tools refer to, or else their one site. */
function homepageOf(tools: readonly Listed[]): string | undefined {
  const pages = tools.flatMap(({ url }) => url ?? []);
  const sites = pages.map((page) => page.split("/", 3).join("/"));
  return [pages, sites].find((urls) => new Set(urls).size === 1)?.[0];
}

function categoryOf(tools: readonly Listed[]): string {
  const counts = CATEGORIES.map(([name, pattern]) => ({
    name,
    count: tools.filter(({ formats }) => formats.some((format) => pattern?.test(format))).length,
  }));
  return counts.reduce((most, other) => (other.count > most.count ? other : most)).name;
}

/** Maintainers add to the file what no CTD says, so only its owner is ever changed. */
function withOwner({ path, text }: TextFile, owner: string): string {
  const { contents, errors } = parseDocument(text, { prettyErrors: false });
  const [error] = errors;
  if (error || !isMap(contents)) {
    const message = `this is no map in YAML${error ? `: ${error.message}` : ""}. Correct it, or remove it to get a new one.`;
    fail("invalid-support-file", message, placeInText(path, text, error?.pos[0] ?? 0));
  }
  const entry = writeYaml({ owner }).trimEnd();
  const { key, value } = contents.items.find((pair) => isScalar(pair.key) && pair.key.value === "owner") ?? {};
  if (isScalar(value) && value.value === owner) return text;
  if (key) return text.slice(0, key.range[0]) + entry + text.slice((value ?? key).range[1]);
  const start = contents.range[0] + Number(contents.flow === true);
  return text.slice(0, start) + entry + (contents.flow ? ", " : "\n") + text.slice(start);
}
