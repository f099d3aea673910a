import { truncateSync } from "node:fs";
import { fixture, workspace } from "./support/cli.js";
import { ctd, item, select } from "./support/ctd.js";

const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`;
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const windows = (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1");

const SAVED_AS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16LE": utf16,
  "UTF-16BE": (text) => utf16(text).swap16(),
  "UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
  "Windows-1252": windows,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "a blank first line": (text) => `\n${text}`,
  "trailing blanks": (text) => text.replaceAll("\n", " \t\n"),
};

describe("ordinary files", () => {
  const body = ctd([
    item("size", "string", { value: "5 µm €", required: "true" }),
    item("x", "int"),
    item("in", "input-file", { supported_formats: "*.odd" }),
  ]);
  const files = {
    "a.ctd": declared("UTF-8", body),
    "hardcoded.json": '{\n"x": [{"CTD:description": "Größe"}]\n}\n',
    formats: "# é\nodd txt\n",
    required: "demo\n",
    "bump.json": '{\n"demo": 2\n}\n',
    "macros.xml": declared("UTF-8", fixture("suite/macros.xml")),
  };
  const ARGUMENTS =
    "galaxy -i a.ctd -o out/ -p hardcoded.json -f formats -r required --bump-file bump.json -m macros.xml --validate";
  const reference = workspace(files);
  beforeAll(() => expect(reference.run(ARGUMENTS).status).toBe(0));

  test.each(Object.keys(SAVED_AS))("every file saved with %s", (form) => {
    const space = workspace(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, SAVED_AS[form](text)])),
    );
    const { status, stderr } = space.run(ARGUMENTS);
    expect([status, stderr.includes("[encoding]")]).toEqual([0, form === "Windows-1252"]);
    expect(space.read("out/a.xml")).toBe(reference.read("out/a.xml"));
    expect(select(space.read("out/macros.xml"), "//token")).toEqual(["2.6.0", "1"]);
  });

  test.each([
    ["declared ISO-8859-1", windows(declared("ISO-8859-1", body)), false],
    ["declared Windows-1252", windows(declared("windows-1252", body)), false],
    ["declared ISO-8859-1 but saved as UTF-8", declared("ISO-8859-1", body), true],
    ["with character references", body.replace("µ", "&#181;").replace("€", "&#x20AC;"), false],
    ["with True", body.replace('"true"', '"True"'), false],
    ["with a DOCTYPE", `<!DOCTYPE tool SYSTEM "ctd.dtd">${body}`, false],
  ])("a CTD %s", (_form, content, warns) => {
    const space = workspace({ ...files, "a.ctd": content });
    expect(space.run(ARGUMENTS).stderr.includes("[encoding]")).toBe(warns);
    expect(space.read("out/a.xml")).toBe(reference.read("out/a.xml"));
  });

  test.each(["mes données", "mes données/*.ctd", "**/é*"])(
    "the input %s finds a .CTD with spaces and accents",
    (input) => {
      const space = workspace({ "mes données/é 1.CTD": body, "mes données/notes.txt": "" });
      expect(space.run(["cwl", "-i", input, "-o", "où ça"]).status).toBe(0);
      expect(space.list("où ça")).toEqual(["é 1.cwl"]);
    },
  );
});

describe("broken files", () => {
  const laughs = '<!DOCTYPE tool [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]><tool name="&b;"/>';
  const BROKEN = [
    ["", "1:1: error: the file is empty"],
    [ctd(item("x", "int")).slice(0, 60), "3:15: error: the file ends inside a tag"],
    ["<tool>\n<PARAMETERS>\n", "3:1: error: the file ends inside <PARAMETERS>"],
    ["<tool>\n<PARAMETERS>\n</tool>", "3:1: error: </tool> does not close <PARAMETERS> of line 2"],
    [Buffer.from([0x1f, 0x8b, 8, 0, 0, 0]), "1:1: error: the file is binary"],
    ["name,value", "1:1: error: this is not XML"],
    ["\n <html/>", "2:2: error: this XML is no CTD: its root is <html>"],
    ["<tool><cli/></tool>", "1:1: error: this XML is no CTD: <tool> holds no <PARAMETERS>"],
    ["<tool><inputs/></tool>", " error: this is a Galaxy XML tool, which only ctdconvert yaml and"],
    ['<tool name="R&D"/>', '1:14: error: "&D" is not a character'],
    ['<tool name="a<b"/>', "1:6: error: <tool> has a broken attribute"],
    ['<tool a="1" a="2"/>', "1:13: error: a is given twice"],
    ["<tool>&#1;</tool>", '1:7: error: "&#1;" is not a character'],
    ["<tool/><tool/>", "1:8: error: <tool> is a second root"],
    [laughs, "1:1: error: a DOCTYPE may not declare entities"],
    [
      declared("EBCDIC-XX", "é")
        .replace("é", "\xe9")
        .split("")
        .map((c) => c.charCodeAt(0)),
      "1:1: error: the file cannot be read as EBCDIC-XX",
    ],
  ];

  test("each gets one line, with its place", () => {
    const nameOf = (index) => `${index + 10}.ctd`;
    const space = workspace(Object.fromEntries(BROKEN.map(([content], at) => [nameOf(at), Buffer.from(content)])));
    const names = space.list();
    const { status, stdout, stderr } = space.run(["galaxy", "-q", "-i", ...names, "-o", "out/"]);
    expect([status, stdout, space.list()]).toEqual([1, "", names]);
    expect(stderr.trim().split("\n")).toEqual(
      BROKEN.map(([, message], at) => expect.stringContaining(`${nameOf(at)}:${message}`)),
    );
  });

  test("one alone gets no summary", () => {
    expect(workspace({ "bad.ctd": "" }).run("galaxy -i bad.ctd -o out/").stderr).toMatch(/^bad.ctd:1:1: [^\n]*\n$/);
  });

  test.each(["-i gone", "-i a.ctd -p gone", "-i a.ctd -m gone", "-i gone*"])("a missing file: %s", (args) => {
    const { status, stderr } = workspace({ "a.ctd": ctd() }).run(`galaxy ${args} -o out/`);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^gone\*?: error: [^\n]*Check the path[^\n]*\n$/);
  });
});

describe("limits", () => {
  const nested = (depth) => ctd(`${'<NODE name="n">'.repeat(depth)}${item("x", "int")}${"</NODE>".repeat(depth)}`);
  const many = (count) => ctd(Array.from({ length: count }, (_, index) => `<ITEM name="p${index}" type="int"/>`));

  test("32 MiB", () => {
    const space = workspace({ "a.ctd": ctd() });
    truncateSync(space.path("a.ctd"), 32 * 2 ** 20 + 1);
    expect(space.run("cwl -i a.ctd -o -")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("limit of 32 MiB"),
    });
  });

  test.each(["galaxy", "cwl", "yaml", "schema"])("64 levels for %s", (target) => {
    const space = workspace({ "ok.ctd": nested(64), "deep.ctd": nested(65) });
    expect(space.run(`${target} -i . -o out`).stderr).toMatch(/deep.ctd:3:\d+: error: nesting is over the limit of 64/);
    expect(space.list("out")).toHaveLength(1);
  });

  test("100,000 parameters", () => {
    const space = workspace({ "ok.ctd": many(100_000), "big.ctd": many(100_001) });
    expect(space.run("tpv -i . -o tpv.yml").stderr).toMatch(
      /big.ctd:100003:1: error: .*limit of 100,000.*\n1 tool converted, 1 failed/,
    );
  });
});
