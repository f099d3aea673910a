import { cwl, galaxy } from "../dist/index.js";
import { call, dataset } from "./support/call.js";
import { workspace } from "./support/cli.js";
import { codes, convertWith, ctd, item, list, node, openmsCtd, select } from "./support/ctd.js";

const tool = ctd([
  item("n", "int", { value: "1", restrictions: "0:9" }),
  item("fast", "bool"),
  item("title", "string"),
  list("tags", "string"),
  node("deep", item("n", "int")),
]);
const words = async (hardcodedParameters, { text = tool, ...rest } = {}) =>
  (await call(text, {}, { files: { hardcodedParameters }, ...rest })).words;

describe("hardcoded values", () => {
  test.each([
    [{ n: [{ value: 4 }] }, ["-n", "4"]],
    [{ n: [{ value: "4.0" }] }, ["-n", "4"]],
    [{ n: [{ value: "@" }] }, []],
    [{ n: [{ value: "@" }], fast: [{ value: true }], "deep:n": [{ value: 0 }] }, ["-fast", "-deep:n", "0"]],
    [
      { n: [{ value: "@" }], fast: [{ value: "False" }], title: [{ value: `it's "2 words" \\` }] },
      ["-title", `it's "2 words" \\`],
    ],
    [{ n: [{ value: "${SLOTS:-7}" }], title: [{ value: '"$(echo "a  b")" c' }] }, ["-n", "7", "-title", '"a  b" c']],
    [{ n: [{ value: "@" }], tags: [{ value: ["a b", 2] }] }, ["-tags", "a b", "2"]],
    [{ n: [{ value: "@" }], tags: [{ value: "1 ${SLOTS:-2}  $(echo 3 4)" }] }, ["-tags", "1", "2", "3 4"]],
    [{ n: [{ value: "@" }, { "CTD:default": 5, tools: ["demo"] }] }, ["-n", "5"]],
    [{ n: [{ value: 2, tools: ["demo"] }, { value: "@" }, { value: 3, tools: ["other"] }] }, ["-n", "2"]],
    ['{"#": "a", "n": [{"value": 12345678901234567890}], "#": "b"}', ["-n", "12345678901234567890"]],
    ["# name value tools\nn\t5 \ntitle 'a b' other, demo\ntags x other", ["-n", "5", "-title", "a b"]],
  ])("%j", async (hardcoded, expected) => {
    expect(await words(hardcoded)).toEqual(expected);
  });

  test.each(["abc", 10])("%j breaks the CTD's rule, and is warned of", async (value) => {
    expect(codes(await convertWith(tool, cwl, { hardcodedParameters: { n: [{ value }] } }))).toEqual([
      ["doubtful-value", "n"],
    ]);
  });

  test("an empty .json file is no empty table", () => {
    expect(workspace({ "a.ctd": tool, "p.json": "" }).run("cwl -i a.ctd -o - -p p.json")).toMatchObject({
      status: 1,
      stdout: "",
    });
  });

  test("OpenMS gets a dashed one in its parameter file", async () => {
    const { words, file } = await call(
      openmsCtd([item("a", "string"), item("b", "string")]),
      {},
      { files: { hardcodedParameters: "a -rev\nb rev" } },
    );
    expect([words.slice(2), select(file, "//ITEM/@value")]).toEqual([["-b", "rev"], ["-rev"]]);
  });

  test("CWL gives GALAXY_SLOTS its own allocation", async () => {
    const { text } = await convertWith(tool, cwl, { hardcodedParameters: "n ${GALAXY_SLOTS:-1}" });
    expect(text).toContain("GALAXY_SLOTS: $(String(runtime.cores))");
  });

  test.each([
    ['{\n"n": [{"valu": 1}]}', /:2:7: error: "n", entry 1: "valu" is unknown \(did you mean value\?\)/],
    ['{"n": {"value": 1}}', /"n": this must be a list/],
    ['{"n": [{}, {"CTD:type": "colour"}]}', /"n", entry 2, CTD:type: "colour" is not allowed/],
    ['```json\n{"n": []}\n```', /:1:1: error: this is not valid JSON/],
    ['// mine\n{"n": [1]}', /:2:8: error: "n", entry 1/],
    ['{"n": [1]}', /"n", entry 1: 1 is not allowed. Use an object, such as/],
    ['{"n": [{"value": {}}]}', /value: {} is not allowed. Use text, a number, true or false, or a list/],
    ['{"n": [{"tools": [7]}]}', /tools: 7 is not allowed. Use text in quotes/],
    ['{"n": [{"CTD:position": -1}]}', /-1 is not allowed. Use a whole number from 0/],
    ['{"n": [{"value": 1}]\n"fast": []}', /:2:1: error: this is not valid JSON: comma expected/],
    ['{"fast": [{"value": "maybe"}]}', /fast: demo takes true or false, not "maybe"/],
    ["n 1\nfast", /:2: error: this line has no value/],
  ])("%s is refused", async (hardcodedParameters, message) => {
    await expect(convertWith(tool, galaxy, { hardcodedParameters })).rejects.toThrow(message);
  });
});

describe("overrides", () => {
  const param = async (entry, attribute, name = "n") =>
    select(
      (await convertWith(tool, galaxy, { hardcodedParameters: { [name]: [entry] } })).text,
      `//param[@argument='-${name}']/${attribute}`,
    );

  test.each([
    [{ "CTD:restrictions": "1:20", "CTD:default": 15 }, "@*[name()='max' or name()='value']", ["20", "15"]],
    [{ "CTD:name": "count" }, "@name", ["count"]],
    [{ "CTD:type": "text", "XML:type": "hidden" }, "@type", ["hidden"]],
    [{ "CTD:type": "select", "CTD:restrictions": ["1", "2"] }, "option", ["1", "2"]],
    [{ "CTD:type": "select", "CTD:restrictions": "1,2", "XML:value": 2 }, "option[@selected]", ["2"]],
    [{ "CTD:is_list": true }, "@type", ["text"]],
    [{ "CTD:advanced": "True" }, "../@name", ["adv_opts"]],
    [{ "CTD:description": "How many" }, "@label", ["How many"]],
    [{ "XML:label": "Count", "XML:optional": true }, "@*[name()='label' or name()='optional']", ["true", "Count"]],
  ])("%j", async (entry, attribute, expected) => {
    expect(await param(entry, attribute)).toEqual(expected);
  });

  test("a renamed parameter keeps its option, and a flag can be given a value", async () => {
    expect(await words({ n: [{ "CTD:name": "count" }], fast: [{ "CTD:flag": false }] })).toEqual([
      "-n",
      "1",
      "-fast",
      "false",
    ]);
  });

  test("a new default is sent even to a tool that is not sent its own", async () => {
    expect(await words({}, { options: { dialect: "seqan" } })).toEqual([]);
    expect(await words({ n: [{ "CTD:default": 2 }] }, { options: { dialect: "seqan" } })).toEqual(["-n", "2"]);
  });

  test("a default that no longer fits the type is not taken for code", async () => {
    const text = ctd(item("n", "string", { value: "undefinedName()" }));
    const hardcoded = { n: [{ "CTD:type": "int", "CTD:default": 2 }] };
    expect(await words(hardcoded, { text, options: { dialect: "seqan" } })).toEqual(["-n", "2"]);
  });

  test("an output takes XML overrides", async () => {
    const { text } = await convertWith(ctd(item("out", "output-file")), galaxy, {
      hardcodedParameters: { out: [{ "XML:label": "Hits" }] },
    });
    expect(select(text, "//data[@name='out']/@label")).toEqual(["Hits"]);
  });

  test("a default that was mended is no longer warned of", async () => {
    const broken = ctd(item("n", "int", { value: "x" }));
    expect(codes(await convertWith(broken, galaxy, { hardcodedParameters: { n: [{ "CTD:default": 1 }] } }))).toEqual(
      [],
    );
  });
});

describe("the formats file", () => {
  const files = ctd([
    item("in", "input-file", { supported_formats: "*.fasta,*.fa,*.Odd" }),
    item("out", "output-file", { supported_formats: "*.tsv", required: "true" }),
  ]);

  test("extends and overrides the built-in table", async () => {
    const { text } = await convertWith(files, galaxy, {
      formatsFile: "odd oddtype galaxy.datatypes.data:Text text/plain\ntsv tsv # plain",
    });
    expect(select(text, "//param/@format | //data/@format")).toEqual(["fasta,oddtype", "tsv"]);
  });

  test("its first line for a type decides the extension", async () => {
    const staged = async (formatsFile) =>
      (await call(files, { in: dataset("x", "fasta") }, { files: { formatsFile } })).words[1];
    expect([await staged(""), await staged("fas fasta\nfa fasta\nfasta")]).toEqual([
      "inputs/in/x.fasta",
      "inputs/in/x.fa",
    ]);
  });

  test("names the parts of a composite", async () => {
    const { text } = await convertWith(files, galaxy, { formatsFile: "Odd odd lib.odd:Odd1,lib.idx:idx" });
    expect(text).toMatch(/extra_files_path\/lib\.odd' '.*\.Odd1'.*\n.*extra_files_path\/lib\.idx' '.*\.idx'/);
  });

  test("a line that is no format is refused", async () => {
    await expect(convertWith(files, galaxy, { formatsFile: "\nfa;fasta" })).rejects.toThrow(
      'formatsFile:2: error: "fa;fasta" is not a format',
    );
  });
});

test.each([
  ["-x $(echo y)", ["-x", "y", "-n", "1"]],
  ["&& true", ["-n", "1"]],
])("-a %s", async (addToCommandLine, expected) => {
  expect(await words({}, { options: { addToCommandLine } })).toEqual(expected);
});

describe("lists of tools", () => {
  const suite = (files) =>
    workspace({
      "a.ctd": ctd([item("depth", "int")], { name: "Aligner" }),
      "b.ctd": ctd([], { name: "My Binner" }),
      ...files,
    });

  test.each([
    ["-s", "a.cwl"],
    ["-r", "b.cwl"],
  ])("%s", (flag, written) => {
    const space = suite({ list: "# comment\n\n My Binner \n" });
    expect(space.run(`cwl -i . -o out ${flag} list`).status).toBe(0);
    expect(space.list("out")).toEqual([written]);
  });

  test("a missing required tool is an error", () => {
    const { status, stderr } = suite({ list: "Aligner\nAlinger\n" }).run("cwl -i . -o out -r list");
    expect(status).toBe(1);
    expect(stderr).toContain(
      "list:2: error: the required tool Alinger is not among the inputs (did you mean Aligner?)",
    );
  });

  test("both lists are wrong usage", () => {
    expect(suite({ list: "" }).run("cwl -i . -o out -r list -s list").status).toBe(2);
  });

  test("entries that match nothing are summed up", () => {
    const { status, stderr } = suite({ fixed: "dept 1\ndepth 1 Alligner\nzzz 1\ndepth 2" }).run(
      "cwl -i . -o out -p fixed",
    );
    expect(status).toBe(0);
    expect(stderr).toContain("matches dept (did you mean depth?), Alligner (did you mean Aligner?), zzz.");
  });
});

describe("XSD validation", () => {
  const xsd = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;

  test("--validate gives the line", () => {
    const { status, stderr } = workspace({ "a.ctd": ctd(item("n", "int", { requird: "true" })) }).run(
      "cwl -i a.ctd -o out --validate",
    );
    expect(status).toBe(1);
    expect(stderr).toMatch(/^a.ctd:3: error: .*'requird' is not allowed/);
  });

  test("-V finds includes beside the schema", () => {
    const space = workspace({
      "a.ctd": ctd(),
      "my xsd/main.xsd": xsd('<xs:include schemaLocation="parts/tool.xsd"/>'),
      "my xsd/parts/tool.xsd": xsd('<xs:element name="tool"/>'),
      "other.xsd": xsd('<xs:element name="other"/>'),
      "broken.xsd": xsd('<xs:include schemaLocation="gone.xsd"/>'),
    });
    const run = (schema) => space.run(["cwl", "-i", "a.ctd", "-o", "out/", "-V", schema]);
    expect(run("my xsd/main.xsd").status).toBe(0);
    expect(run("other.xsd")).toMatchObject({ status: 1, stderr: expect.stringContaining("a.ctd:1: error") });
    expect(run("broken.xsd")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^broken.xsd.*cannot be loaded.*gone.xsd/),
    });
  });
});

test("XML:name renames an output", async () => {
  const hardcodedParameters = { out: [{ "XML:name": "result" }] };
  const { text } = await convertWith(ctd(item("out", "output-file", { required: "true" })), galaxy, {
    hardcodedParameters,
  });
  expect(select(text, "//data/@name")).toEqual(["result"]);
});

test.each([
  ["out-vcf", "input-file"],
  ["output-prefix", "output-file"],
])("%s as an %s is doubted, until an override confirms it", async (name, type) => {
  const found = async (files) => codes(await convertWith(ctd(item(name, type)), cwl, files));
  expect(await found({})).toEqual([["doubtful-type", name]]);
  expect(await found({ hardcodedParameters: { [name]: [{ "CTD:type": type }] } })).toEqual([]);
});
