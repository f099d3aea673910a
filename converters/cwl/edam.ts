import type { PlannedOutput } from "../../src/invocation/invocation.js";

export const EDAM = { edam: "http://edamontology.org/" };

/** The formats of EDAM 1.25, for the extensions that stand for exactly one. */
const FORMATS = new Map(
  Object.entries({
    1476: "pdb",
    1910: "newick nwk",
    1927: "embl",
    1929: "fasta fa fas faa ffn fna frn",
    1930: "fastq fq",
    1936: "genbank gbk",
    1975: "gff3",
    2305: "gff",
    2306: "gtf",
    2331: "html htm",
    2332: "xml",
    2549: "obo",
    2572: "bam",
    2573: "sam",
    3003: "bed",
    3005: "wig",
    3006: "bigwig",
    3016: "vcf",
    3020: "bcf",
    3244: "mzml",
    3246: "traml",
    3247: "mzid mzidentml",
    3462: "cram",
    3464: "json",
    3475: "tsv",
    3508: "pdf",
    3579: "jpg jpeg",
    3583: "bedgraph",
    3603: "png",
    3604: "svg",
    3651: "mgf",
    3652: "dta",
    3654: "mzxml",
    3655: "pepxml pep.xml",
    3681: "mztab",
    3683: "qcml",
    3747: "protxml",
    3752: "csv",
    3764: "idxml",
    3814: "sdf",
    3816: "mol2",
    3832: "consensusxml",
    3833: "featurexml",
    3834: "mzdata",
  }).flatMap(([number, extensions]) => extensions.split(" ").map((extension) => [extension, number] as const)),
);

/** Undefined unless the output has this format whatever it is named. */
export function edamFormat({ parameter, formats }: PlannedOutput): string | undefined {
  const [number, ...others] = new Set(formats.map(({ extension }) => FORMATS.get(extension.toLowerCase())));
  return parameter.shape === "file" && number && others.length === 0 ? `edam:format_${number}` : undefined;
}
