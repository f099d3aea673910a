import { FOLDER_DATATYPE } from "../../../src/formats/datatypes.js";
import { type Format, resolveFormats } from "../../../src/formats/formats.js";

/** Extensions that one pattern can find. */
export interface ExtensionGroup {
  readonly extensions: readonly string[];
  /** Undefined for those that are spelt like their datatypes. */
  readonly datatype?: string;
  /** Extensions of other groups that end in one of these, as `pep.xml` does in `xml`. */
  readonly longer: readonly string[];
}

/** What any tool may write beside its results. Each further datatype would cost every wrapper a line. */
const COMMON = `bed consensusxml csv dta fasta featurexml gff gff3 gtf html idxml json mgf mol2 mzid mzml mztab mzxml pdb
  pdf pepxml png sam sdf svg trafoxml traml txt vcf xml zip fa faa fna fq fastq tsv tab log`;
/** What else a prefix or a folder, which is there to hold results, is typed by. */
const RESULTS = `bedgraph bigwig dta2d edta embl h5 maf mol ms2 msp mzdata mzq newick obo osw pqp protxml qcml smi sqlite
  sqmass tiff wig xlsx xyz yaml bam jpg jpeg fa.gz fasta.gz fq.gz fastq.gz gz pep.xml`;

const resolved = new Map<string, readonly Format[]>();

function builtIn(extensions: string): readonly Format[] {
  const formats = resolved.get(extensions) ?? resolveFormats(extensions.split(/\s+/), []);
  resolved.set(extensions, formats);
  return formats;
}

/** The tool's own formats go first, so that they decide. The parts of a composite or a folder are plain files here. */
export function withCommonFormats(own: readonly Format[], holdsResults: boolean): readonly ExtensionGroup[] {
  const plain = own.filter(
    ({ datatype, parts }) => datatype !== "data" && datatype !== FOLDER_DATATYPE && parts.length === 0,
  );
  const key = `${holdsResults}${plain.map(({ extension, datatype }) => ` ${extension} ${datatype}`).join("")}`;
  const groups = knownGroups.get(key) ?? groupWithCommon(plain, holdsResults);
  knownGroups.set(key, groups);
  return groups;
}

/** The tools of a suite share their formats. */
const knownGroups = new Map<string, readonly ExtensionGroup[]>();

function groupWithCommon(plain: readonly Format[], holdsResults: boolean): ExtensionGroup[] {
  const common = [...builtIn(COMMON), ...(holdsResults ? builtIn(RESULTS) : [])];
  if (holdsResults) return groupByDatatype([...plain, ...common]);
  // Of the many formats that some tools take, only those that need no further pattern.
  const patterned = new Set(common.map(({ datatype }) => datatype));
  const cheap = plain.filter(
    ({ extension, datatype }, index) => index === 0 || extension.toLowerCase() === datatype || patterned.has(datatype),
  );
  return groupByDatatype([...cheap, ...common]);
}

export function groupByDatatype(formats: readonly Format[]): ExtensionGroup[] {
  const groupOf = new Map<string, string | undefined>();
  for (const { extension, datatype } of formats) {
    const folded = extension.toLowerCase();
    if (!groupOf.has(folded)) groupOf.set(folded, folded === datatype ? undefined : datatype);
  }
  const groups = new Map<string | undefined, string[]>();
  for (const [extension, datatype] of groupOf) {
    const group = groups.get(datatype);
    if (group) group.push(extension);
    else groups.set(datatype, [extension]);
  }
  const compound = [...groupOf.keys()].filter((extension) => extension.includes("."));
  return Array.from(groups, ([datatype, extensions]) => ({
    datatype,
    extensions: extensions.sort(),
    longer: compound.filter(
      (other) => groupOf.get(other) !== datatype && extensions.some((extension) => other.endsWith(`.${extension}`)),
    ),
  }));
}
