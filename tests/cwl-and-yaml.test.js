import { runInNewContext } from "node:vm";
import { parse } from "yaml";
import { convert, cwl, yaml } from "../dist/index.js";
import { fixture, workspace } from "./support/cli.js";
import { codes, ctd, item } from "./support/ctd.js";

const document = async (...args) => parse((await convert(...args)).text, { version: "1.1" });

test("CWL has real types and defaults", async () => {
  const { inputs, outputs } = await document(fixture("ctd/PeakSifter.ctd"), cwl);
  expect(inputs).toMatchObject({
    in: { type: "File[]" },
    adducts: { type: "File?" },
    smooth: { type: "boolean", default: true },
    charges: { type: "int[]", default: [1, 2] },
    enzyme: { type: "string", default: "Trypsin/P" },
    out_type: { type: ["null", { type: "enum", symbols: ["idXML", "fasta"] }] },
    sifted_filename: { type: "string[]?" },
    algorithm__tolerance: { type: "double", default: 1e-15 },
    algorithm__2d__max_gap: { type: "int" },
  });
  expect(Object.values(outputs).map(({ type }) => type)).toEqual(["File", "File[]", "File[]", "Directory?"]);
});

test("CWL has no JavaScript where bindings do", async () => {
  const tool = await document(
    ctd([item("in", "input-file"), item("n", "int"), item("out", "output-file", { required: "true" })]),
    cwl,
  );
  expect(tool.requirements).toBeUndefined();
  expect(tool.outputs.out.outputBinding).toEqual({ glob: "$(inputs.out_filename)" });
});

test("CWL hints at the software", async () => {
  expect((await document(ctd(), cwl, { requirement: ["a=1.10", "b"], container: "org/a:1" })).hints).toEqual({
    SoftwareRequirement: { packages: [{ package: "a", version: ["1.10"] }, { package: "b" }] },
    DockerRequirement: { dockerPull: "org/a:1" },
  });
});

test("ids that are taken get a number", async () => {
  const result = await convert(
    ctd([item("out", "output-file"), item("out_filename", "string"), item("path", "string")]),
    cwl,
  );
  expect(Object.keys(parse(result.text).inputs)).toEqual(["out_filename_2", "out_filename", "path_2"]);
  expect(codes(result)).toEqual([
    ["doubtful-type", "out_filename"],
    ["renamed", "path"],
    ["renamed", "out"],
  ]);
});

test.each([
  ["1e-7", "1.0e-7"],
  ["1e3", "1.0e+3"],
  ["5", "5.0"],
  ["0.10000000000000001", "0.10000000000000001"],
])("the real %s is written %s", async (value, written) => {
  expect((await convert(ctd(item("x", "double", { value })), cwl)).text).toContain(`default: ${written}\n`);
});

test("a user tool has a valid id, name and version, and a select for a switch that is on", async () => {
  const tool = await document(ctd(item("on", "bool", { value: "true" }), { name: "3D" }), yaml);
  expect(tool).toMatchObject({ id: "tool_3d", name: "3D tool", version: "1.0", container: "localhost/tool_3d:1.0" });
  expect(tool.inputs).toMatchObject([
    { name: "on", type: "select", options: [{ value: "true", selected: true }, { value: "false" }] },
  ]);
});

test("a missing container is warned of once", () => {
  const text = ctd(item("out", "output-file"));
  const space = workspace({ "a.ctd": text, "b.ctd": text });
  expect(space.run("yaml -i . -o out").stderr.match(/--container/g)).toHaveLength(1);
  expect(space.run("yaml -i . -o out --container org/a:1 --strict").status).toBe(0);
});

test.each([
  ["*.fq,*.fa", "reads"],
  ["*.fa", "reads.fa"],
])("CWL copies an extensionless input of %s as %s", async (supported_formats, name) => {
  const { requirements } = await document(ctd(item("out", "input-file", { supported_formats })), cwl);
  const [expression] = requirements.InitialWorkDirRequirement.listing;
  const code = [...requirements.InlineJavascriptRequirement.expressionLib, expression.slice(1)].join("\n");
  expect(runInNewContext(code, { inputs: { out: { basename: "reads" } } })).toMatchObject([
    { entryname: `inputs/out/0/${name}`, writable: true },
  ]);
});
