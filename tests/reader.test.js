import { ConversionError, readCtd } from "../dist/index.js";
import { fixture } from "./support/cli.js";
import { codes, ctd, item, list, node, openmsCtd, parametersIn } from "./support/ctd.js";

test.each([
  ["PeakSifter", "openms"],
  ["read_placer", "seqan"],
  ["kmers", "sharg"],
  ["tally", "ctdopts"],
  ["LigandPicker", "ball"],
  ["export", "handwritten"],
  ["plain", "handwritten"],
])("%s is %s", (name, dialect) => {
  expect(readCtd(fixture(`ctd/${name}.ctd`)).tool.dialect).toBe(dialect);
});

test("a dialect can be forced", () => {
  expect(readCtd(fixture("ctd/tally.ctd"), { dialect: "openms" }).tool.cli[0].option).toBe("-title");
});

test("the tool's own facts are read from attributes or elements", () => {
  expect(readCtd(fixture("ctd/PeakSifter.ctd")).tool).toMatchObject({
    category: "Data Processing",
    manual: "Sifts the peaks of several runs.\nPeaks marked with * are kept_",
    citations: [{ doi: "10.1000/182" }, { url: "https://example.org/paper" }],
  });
  expect(readCtd(fixture("ctd/export.ctd")).tool).toMatchObject({ name: "Export tool", version: "v2" });
});

test.each([
  ["<executableName>suite sub</executableName>", { name: "suite", subcommand: ["sub"] }],
  ["<executableName>/opt/my tools/run sub</executableName>", { name: "/opt/my tools/run", subcommand: ["sub"] }],
  ["<executablePath>/opt/my tools</executablePath>", { folder: "/opt/my tools", name: "demo" }],
])("%s", (head, executable) => {
  expect(readCtd(ctd([], { head })).tool.executable).toMatchObject(executable);
});

test.each([
  ["a &amp;lt; b &#xE9;", "a &lt; b é"],
  ["<![CDATA[a &amp; <b>]]>", "a &amp; <b>"],
  ["a <!-- <b> --> &lt;<![CDATA[]]]]><![CDATA[>]]> <?note x?>1.10", "a  <]]> 1.10"],
  ["a <b>bold</b>c<br/>d", "a cd"],
])("the text %j is read as %j", (written, description) => {
  expect(readCtd(ctd([], { head: `<description>${written}</description>` })).tool.description).toBe(description);
});

test("a bare .ini is named after its node", () => {
  const ini = `<PARAMETERS>${node("Sifter", item("version", "string", { value: "2.1" }), node("1", item("n", "int", { value: "3" })))}</PARAMETERS>`;
  expect(readCtd(ini).tool).toMatchObject({
    name: "Sifter",
    version: "2.1",
    dialect: "openms",
    children: [{ key: "n" }],
  });
});

test.each([
  ["double", "0.10000000000000001", "0.10000000000000001"],
  ["double", "1.0E-15", "1.0e-15"],
  ["double", "-.5", "-0.5"],
  ["float", "5.", "5.0"],
  ["int", " +007 ", "7"],
  ["int", "18446744073709551615", "18446744073709551615"],
  ["bool", "True", "true"],
])("the %s %j is %j", (type, value, expected) => {
  expect(parametersIn(ctd(item("x", type, { value }))).x.default).toEqual([expected]);
});

test.each([
  [item("x", "int", { value: "true" }), []],
  [item("x", "int", { value: "3.000000" }), ["3"]],
  [item("x", "int", { value: "0", restrictions: "1:" }), []],
  [item("x", "string", { value: "c", restrictions: "a,b" }), []],
  [item("x", "int-pair", { value: "1" }), []],
  [list("x", "double", ["1", "9"], { restrictions: ":5" }), []],
])("%s is warned of", (member, expected) => {
  const read = readCtd(ctd(member));
  expect(read.diagnostics).toMatchObject([{ code: "invalid-default", parameter: "x", line: 3 }]);
  expect(read.tool.children[0].default).toEqual(expected);
});

test("the type, not the punctuation, tells a range from choices", () => {
  const { a, b, c } = parametersIn(
    ctd([
      item("a", "string", { restrictions: "1:2" }),
      item("b", "int", { restrictions: "0.5:" }),
      item("c", "string", { restrictions: "x, y,x," }),
    ]),
  );
  expect([a.choices, b.min, b.max, c.choices]).toEqual([["1:2"], "1", undefined, ["x", " y", ""]]);
});

test.each([
  ["*.fasta,*.fq.gz", ["fasta", "fq.gz"]],
  ["mol2, sdf", ["mol2", "sdf"]],
  ["*roi,*.bed", ["roi", "bed"]],
  ["*.*", []],
  ["*.txt,*", []],
])("the formats %j", (supported_formats, formats) => {
  expect(parametersIn(ctd(item("x", "input-file", { supported_formats }))).x.formats).toEqual(formats);
});

test("attributes beat tags", () => {
  const { x } = parametersIn(ctd(item("x", "string", { tags: "output file, mandatory, advanced", advanced: "false" })));
  expect(x).toMatchObject({ kind: "output", required: true, advanced: false });
});

test("OpenMS's doubly escaped tab is a tab", () => {
  expect(parametersIn(openmsCtd([item("x", "string", { value: "a&#x9;b" })])).x.default).toEqual(["a\tb"]);
});

test("sharg's prose gives types and limits", () => {
  expect(parametersIn(fixture("ctd/kmers.ctd"))).toMatchObject({
    positional_0: { kind: "input", formats: ["fa", "fasta"] },
    table: { kind: "output", default: [] },
    work: { kind: "input", shape: "folder" },
    size: { min: "1", max: "32" },
    skip: { kind: "text", list: true },
    canonical: { flag: false },
    verbose: { flag: true },
  });
});

test("a legacy mapping is a command line", () => {
  const head = '<mapping><![CDATA[<mapparam CLISwitch="-i" name="demo.x"/><setparam name="-m" value="7"/>]]></mapping>';
  expect(readCtd(ctd(node("demo", item("x", "int")), { head })).tool.cli.map(({ option }) => option)).toEqual([
    "-i",
    "-m",
    "7",
  ]);
});

test("nothing is dropped silently", () => {
  const head = `<relocators><relocator><reference>a</reference><location>%TEMP%</location></relocator></relocators>
    <cli><clielement optionIdentifier="-a"><mapping referenceName="a"/></clielement>
    <clielement optionIdentifier="-n"><mapping referenceName="twin"/></clielement></cli>`;
  const members = [
    item("a", "colour"),
    item("a", "int"),
    node("p", item("twin", "int")),
    node("q", item("twin", "int")),
  ];
  expect(codes(readCtd(ctd(members, { head })))).toEqual([
    ["unusable-parameter", "a"],
    ["unknown-reference", undefined],
    ["unusable-parameter", "p:twin"],
    ["unusable-parameter", "q:twin"],
    ["unsupported", "a"],
    ["unknown-type", "a"],
  ]);
});

test("the library throws what the command line prints", () => {
  expect(() => readCtd({ path: "x.ctd", content: "<html/>" })).toThrow(ConversionError);
  expect(() => readCtd({ path: "x.ctd", content: "<html/>" })).toThrow("x.ctd:1:1: error: this XML is no CTD");
});

test.each([
  ctd('<ITME name="a" type="int"/>'),
  ctd('<ITEMLIST name="a" type="int"><ITEM value="1"/></ITEMLIST>'),
  ctd('<ITEM name="a" type="int"><ITEM name="b" type="int"/></ITEM>'),
  ctd(`</PARAMETERS><PARAMETERS>${item("a", "int")}`),
  ctd([], { head: `\n\n${item("a", "int")}` }),
  ctd([], { head: "<cli>\n\n<cliElement/></cli>" }),
])("an element that is not read is warned of: %#", (text) => {
  expect(readCtd(text).diagnostics).toMatchObject([{ code: "unknown-element", line: 3 }]);
});

test("spaces after a name, or after a default among choices, are not part of it", () => {
  const { mode } = parametersIn(ctd(item("mode ", "string", { value: "fast ", restrictions: "fast,exact" })));
  expect(mode.default).toEqual(["fast"]);
});
