import { parse } from "yaml";
import { convert, galaxy, yaml } from "../dist/index.js";
import { call, dataset } from "./support/call.js";
import { fixture } from "./support/cli.js";
import { convertWith, ctd, item, select } from "./support/ctd.js";

const files = (supported_formats) =>
  ctd([item("in", "input-file", { supported_formats }), item("out", "output-file", { supported_formats })]);

test.each([
  [undefined, "*.fa,*.fa.bz2,*.maf.gz", "fasta"],
  ["25.0", "*.fa,*.fa.bz2,*.maf.gz", "fasta,fasta.bz2"],
  ["26.1", "*.embl.gz", "embl.gz"],
  [undefined, "*.embl.gz", "binary"],
  ["21.05", "*.gtf,*.gtf.gz", "gtf"],
])("under the profile %s, %s are %s", async (toolProfile, formats, datatypes) => {
  const { text } = await convert(files(formats), galaxy, { toolProfile });
  expect(select(text, "//param[@type='data']/@format")).toEqual([datatypes]);
  const late = ["embl.gz", "fasta.bz2", "maf.gz", "gtf.gz"].filter(
    (datatype) => !datatypes.split(",").includes(datatype),
  );
  expect(select(text, "//outputs//@format").filter((datatype) => late.includes(datatype))).toEqual([]);
});

test("a user tool has only the datatypes of its profile, and sniffs an output with no format", async () => {
  expect(parse((await convert(files("*.fa,*.fa.bz2"), yaml)).text).inputs[0].format).toEqual(["fasta"]);
  expect(parse((await convert(files(""), yaml)).text).outputs[0].format).toBe("_sniff_");
});

test.each([
  ["search", "tandem", "search.xml"],
  ["search.pepXML", "tandem", "search.pepXML.xml"],
  ["search", "pepxml", "search.pepXML"],
  ["search.pepXML", "xml", "search.pepXML"],
  ["peaks", "bed6", "peaks.tsv"],
  ["notes", "json", "notes.txt"],
  ['a: b & "c"', "txt", "a_ b _ _c_.txt"],
])("the dataset %s of type %s is staged as %s", async (name, datatype, staged) => {
  const tool = ctd(item("in", "input-file", { supported_formats: "*.pepXML,*.txt,*.xml,*.tsv" }));
  expect((await call(tool, { in: dataset(name, datatype) })).words).toEqual(["-in", `inputs/in/${staged}`]);
});

describe.each([galaxy, yaml])("a formats file for $name", (emitter) => {
  test.each([
    ["fasta fa", "Write the extension first: fa fasta."],
    ["fastqsanger fastq", "Write the extension first: fastq fastqsanger."],
    ["mzML mzmll", 'Galaxy has no datatype "mzmll".'],
    ["csv tabular", undefined],
    ["mzML", undefined],
    ["odd oddity galaxy.datatypes.data:Text text/plain", undefined],
  ])("with the line %j", async (line, message) => {
    const given = { "f.txt": `# formats\n${line}\n` };
    const { diagnostics } = await convertWith(files("*.txt"), emitter, given, { formatsFile: "f.txt" });
    expect(diagnostics.filter(({ code }) => code === "unknown-datatype")).toMatchObject(
      message ? [{ file: "f.txt", line: 2, severity: "warning", message: expect.stringContaining(message) }] : [],
    );
  });
});

test("a sharg program is given no path with a blank", async () => {
  const { words } = await call(fixture("ctd/kmers.ctd"), { positional_0: dataset("Cut on data 1", "fasta") });
  expect(words.filter((word) => word.includes("/"))).toEqual([
    "outputs/table/Cut_on_data_1",
    "inputs/positional_0/Cut_on_data_1.fa",
  ]);
});
