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

/** What the files of a prefix or a folder are typed by, as tools spell them. */
const KNOWN = `bed bedgraph bigwig csv dta dta2d edta embl fasta gff gff3 gtf h5 html json maf mgf mol mol2 ms2 msp mzid
  mzq newick obo osw pdb pdf png pqp sam sdf smi sqlite svg tiff txt vcf wig xlsx xml xyz yaml zip consensusXML
  featureXML idXML mzData mzML mzTab mzXML pepXML protXML qcML sqMass trafoXML traML fa faa fna fq fastq tsv tab log bam
  jpg jpeg fa.gz fasta.gz fq.gz fastq.gz gz pep.xml`;

let known: readonly Format[] | undefined;
/** The tools of a suite share their formats. */
const knownGroups = new Map<string, readonly ExtensionGroup[]>();

/** The groups of a prefix or folder. The parts of a composite or a folder are plain files here. */
export function collectionGroups(declared: readonly Format[], ignoresCase: boolean): readonly ExtensionGroup[] {
  const own = declared.filter(
    ({ datatype, parts }) => datatype !== "data" && datatype !== FOLDER_DATATYPE && parts.length === 0,
  );
  const key = `${ignoresCase}${own.map(({ extension, datatype }) => ` ${extension} ${datatype}`).join("")}`;
  const groups = knownGroups.get(key) ?? groupWithKnown(own, ignoresCase);
  knownGroups.set(key, groups);
  return groups;
}

/** For a prefix or folder that is known to hold one format: only a log or a table is not taken for that. */
export function textBeside({ extension }: Format): ExtensionGroup[] {
  const extensions = ["csv", "log", "tsv", "txt"].filter((text) => !`.${extension.toLowerCase()}`.endsWith(`.${text}`));
  return [{ extensions, datatype: "txt", longer: [] }];
}

function groupWithKnown(own: readonly Format[], ignoresCase: boolean): ExtensionGroup[] {
  known ??= resolveFormats(KNOWN.split(/\s+/), []);
  const groupOf = new Map<string, string | undefined>();
  const ownDatatypes = new Set(own.map(({ datatype }) => datatype));
  for (const format of [...own, ...known]) {
    const { extension, datatype } = format;
    const folded = extension.toLowerCase();
    if (groupOf.has(folded)) continue;
    const isCaptured = ignoresCase ? folded === datatype : extension === datatype && !own.includes(format);
    // Where the CTD names the formats, no other is worth a pattern of its own.
    const isExpected = own.length === 0 || ownDatatypes.has(datatype);
    groupOf.set(folded, isCaptured ? undefined : isExpected ? datatype : "data");
  }
  const compound = [...groupOf.keys()].filter((extension) => extension.includes("."));
  return Array.from(new Set(groupOf.values()), (datatype) => {
    const extensions = [...groupOf.keys()].filter((extension) => groupOf.get(extension) === datatype).sort();
    const longer = compound.filter(
      (other) => groupOf.get(other) !== datatype && extensions.some((extension) => other.endsWith(`.${extension}`)),
    );
    return { datatype, extensions, longer };
  });
}
