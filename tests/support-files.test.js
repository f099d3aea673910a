import { cwl, galaxy, parametersOf, readCtd } from "../dist/index.js";
import { workspace } from "./support/cli.js";
import { convertWith, ctd, item, select } from "./support/ctd.js";

const tool = ctd([item("title", "string"), item("n", "int"), item("in", "input-file", { supported_formats: "*.odd" })]);

describe("a file of columns that a spreadsheet saved", () => {
  const fixed = async (hardcodedParameters) =>
    parametersOf((await convertWith(tool, cwl, { hardcodedParameters })).tool).flatMap(
      ({ fixed }) => fixed?.[0].text ?? [],
    );

  test.each([
    '"# name"\t"value"\t"tools"\n"title"\t"a b"\t"other, demo"\n""\t""\t""\n"n"\t"4"\t""',
    '"title","a b","other","demo"\n,,\n"n",4,"","# why"',
    '"title";"a b";"demo"\n"n";"4"\n"n";"5";"other"',
    'title\t"a b"\t"other, demo"\nn\t4\t\t',
    '"title ""a b"" demo"\n"n 4 # why"',
  ])("%j means what it would without quotes", async (text) => {
    expect(await fixed(text)).toEqual(["a b", "4"]);
  });

  test("keeps the quotes and the # of a value", async () => {
    expect(await fixed('"title"\t"say ""hi"" # twice"')).toEqual(['say "hi" # twice']);
  });

  test("is refused without a value", async () => {
    await expect(fixed('\n"title"\t""')).rejects.toThrow(/:2: error: this line has no value/);
  });

  test("maps formats", async () => {
    const { text } = await convertWith(tool, galaxy, { formatsFile: '"# ext"\t"type"\n"odd"\t"fasta"\t""' });
    expect(select(text, "//param/@format")).toEqual(["fasta"]);
  });

  test("lists tools", () => {
    const space = workspace({
      "a.ctd": tool,
      "b.ctd": ctd([], { name: "My Binner" }),
      list: '"My Binner","too slow"\r\n',
    });
    expect([space.run("cwl -i . -o out -s list").status, space.list("out")]).toEqual([0, ["a.cwl"]]);
  });
});

test.each([
  ["", "Größe 😀 ", [0xb5], "m é", "Größe 😀 µm é"],
  ["\ufeff", "", [0x93, 0xe9, 0x94], " €", "“é” €"],
])("only the stray bytes of a UTF-8 file are read as Windows-1252", (mark, before, stray, after, expected) => {
  const [head, tail] = ctd(item("n", "int", { description: "|" })).split("|");
  const bytes = Buffer.concat([Buffer.from(mark + head + before), Buffer.from(stray), Buffer.from(after + tail)]);
  const { tool: read, diagnostics } = readCtd(bytes);
  expect(parametersOf(read)[0].description).toBe(expected);
  expect(diagnostics).toMatchObject([{ code: "encoding", line: 3, message: expect.stringContaining("some bytes") }]);
});

test("a Windows-1252 file is read as that, also where two of its bytes could be UTF-8", () => {
  const bytes = Buffer.from(ctd(item("n", "int", { description: "\x84Ma\xdf\x93" })), "latin1");
  expect(parametersOf(readCtd(bytes).tool)[0].description).toBe("„Maß“");
});
