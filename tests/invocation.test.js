import { call, dataset } from "./support/call.js";
import { fixture } from "./support/cli.js";
import { ctd, item, list, openmsCtd, select } from "./support/ctd.js";

const line = async (...args) => (await call(...args)).words.join(" ");

describe("OpenMS", () => {
  const sifter = fixture("ctd/PeakSifter.ctd");
  const inputs = { in: [dataset("run 1", "featurexml")] };

  test("gets its defaults, its threads and no file that it finds by itself", async () => {
    expect(await line(sifter, inputs, { env: { GALAXY_SLOTS: "6" } })).toBe(
      "-ini ../PeakSifter.parameters.ini -in inputs/in.0/run 1.featureXML -out outputs/out/out.idXML -out_type idXML -enzyme Trypsin/P " +
        "-mods Oxidation (M) -charges 1 2 -smooth true -debug 0 -threads 6 -algorithm:tolerance 1e-15 -algorithm:2d:max-gap 3",
    );
  });

  test("gets bools and text in its parameter file", async () => {
    const { file } = await call(sifter, { ...inputs, tag: "-x <&>\n", algorithm__2d__strict: true });
    const instance = "/PARAMETERS/NODE[@name='PeakSifter']/NODE[@name='1']";
    expect(select(file, `${instance}/ITEM/@value`)).toEqual(["-x <&>\n", "false", "false"]);
    expect(select(file, `${instance}/NODE/NODE[@name='2d']/ITEM/@value`)).toEqual(["true"]);
  });

  test("is told of an emptied list", async () => {
    expect(await line(sifter, { ...inputs, mods: null, charges: "" })).toContain("-mods -charges -smooth");
    const { file } = await call(openmsCtd([list("a", "string", ["x"]), list("b", "string")]), { a: "" });
    expect([select(file, "//ITEMLIST/@name"), select(file, "//LISTITEM")]).toEqual([["a"], []]);
  });

  test.each([
    [{ out_filename: "x.fasta" }, "x.fasta -out_type fasta"],
    [{ out_type: "fasta" }, "out.fasta -out_type fasta"],
    [{ out_filename: "../x" }, "outputs/out/.._x.idXML -out_type idXML"],
  ])("the type and the name of an output agree: %j", async (given, expected) => {
    expect(await line(sifter, { ...inputs, ...given })).toContain(expected);
  });
});

describe("SeqAn", () => {
  const placer = fixture("ctd/read_placer.ctd");
  const inputs = {
    argument_0: [dataset("ix.a.1"), dataset("ix.b")],
    argument_1: [dataset("r", "fastqsanger.gz")],
    argument_2: "s",
  };
  const tail = "--threads 2 --output outputs/output/output.sam";

  test("gets none of its defaults, and no more threads than it takes", async () => {
    expect(await line(placer, inputs, { env: { GALAXY_SLOTS: "16" } })).toBe(
      `place ${tail} inputs/argument_0/ix inputs/argument_1.0/r.fq.gz s`,
    );
  });

  test("gets flags, valued booleans, repeated options and protected positionals", async () => {
    const changed = { ...inputs, forward: true, trim: "false", identity: 99.5, length: "1 2", argument_2: "-s" };
    expect(await line(placer, changed, { env: { GALAXY_SLOTS: "2" } })).toMatch(
      `place --forward --trim false --identity 99.5 --length 1 --length 2 ${tail} -- inputs/`,
    );
  });

  test("a number that JavaScript would round is refused", async () => {
    await expect(call(placer, { ...inputs, seed: 2 ** 60 })).rejects.toThrow("would round");
  });
});

test("sharg gets its subcommand, and its unmapped flags and positionals", async () => {
  expect(
    await line(fixture("ctd/kmers.ctd"), { positional_0: dataset("r.fa", "fasta"), verbose: true, canonical: "false" }),
  ).toBe("count --table outputs/table/r --canonical false --verbose inputs/positional_0/r.fa");
});

test("CTDopts gets two dashes, and a dashed value in one word", async () => {
  expect(await line(fixture("ctd/tally.ctd"), { title: "-t", sorted: true })).toBe(
    "--title=-t --sorted --header true --bins:edges 0.5 2",
  );
});

test("BALL gets what may be a flag in its parameter file, top-level items first", async () => {
  const { words, file } = await call(fixture("ctd/LigandPicker.ctd"), {
    i: dataset("m", "sdf"),
    filter__rings: 1,
    rm: 1,
  });
  expect(words.join(" ")).toBe(
    "-par ../LigandPicker.parameters.xml -filter:weight 500 -i inputs/i/m.sdf -o outputs/o/m.sdf -order score",
  );
  expect(select(file, "/tool[@name='LigandPicker']//ITEM/@name")).toEqual(["rm", "rings"]);
});

test("a hand-written CTD gets its literals, defaults and groups", async () => {
  const start = "-Xmx1G|org.example.Main|export|-quiet|--level=3|-window|1|5|-db|share/db.fasta|-D|a b|-D|it's";
  const pages = "-pages|outputs/pages/pages.html";
  expect((await call(fixture("ctd/export.ctd"))).words.join("|")).toBe(`${start}|${pages}`);
  expect(
    (await call(fixture("ctd/export.ctd"), { report__file_name_filename: "r", report__style: "long" })).words.join("|"),
  ).toBe(`${start}|-report|outputs/report__file_name/r|long|${pages}`);
});

test("positions order the positionals", async () => {
  expect(await line(fixture("ctd/plain.ctd"), { first: dataset("in.txt") })).toMatch(
    / inputs\/first\/in.txt outputs\/second\/in$/,
  );
});

test.each([
  [`a 'b c' "d'e"  f\\g 5'-end ''`, ["a", "b c", "d'e", "f\\g", "5'-end", ""]],
  [`'x '"'"' "y'`, [`x ' "y`]],
  ['"open', ['"open']],
])("the list field %s", async (words, expected) => {
  expect((await call(ctd(list("words", "string")), { words })).words.slice(1)).toEqual(expected);
});

test.each([
  ["reads.FQ", "fastqsanger", "reads.FQ"],
  ["reads.fq.gz", "fastqsanger", "reads.fq.gz.fq"],
  ["Cut on data 1/2", "fasta", "Cut on data 1_2.fa"],
  ["..", "fasta", "_..fa"],
  ["odd.xyzzy", "txt", "odd.xyzzy"],
])("the dataset %j of type %s is staged as %j", async (name, datatype, staged) => {
  const tool = ctd(item("in", "input-file", { supported_formats: "*.fa,*.fq,*.fq.gz,*.xyzzy" }));
  expect(await line(tool, { in: dataset(name, datatype) })).toBe(`-in inputs/in/${staged}`);
});

test("with only optional outputs, the main one is written unless another is named", async () => {
  const tool = ctd([item("log", "output-file"), item("out", "output-file")]);
  expect(await line(tool)).toBe("-out outputs/out/out");
  expect(await line(tool, { log_filename: "l" })).toBe("-log outputs/log/l");
});

test("an output list gets a distinct name for each input", async () => {
  const tool = ctd([
    list("in", "input-file"),
    list("out", "output-file", [], { required: "true", supported_formats: "*.tsv" }),
  ]);
  expect(await line(tool, { in: [dataset("a.txt"), dataset("a.txt")] })).toContain(
    "-out outputs/out/a.tsv outputs/out/a_2.tsv",
  );
});

const mappedCtd = (option, member) =>
  ctd(member, {
    head: `<cli><clielement optionIdentifier="${option}"><mapping referenceName="${/name="(.*?)"/.exec(member)[1]}"/></clielement></cli>`,
  });

test("a boolean after NAME= has its value", async () => {
  const tool = mappedCtd("INDEX=", item("index", "bool", { value: "true" }));
  expect([await line(tool), await line(tool, { index: "false" })]).toEqual(["INDEX=true", "INDEX=false"]);
});

test("a file may be called par", async () => {
  expect(await line(mappedCtd("--par", item("par", "input-file")), { par: dataset("a.txt") })).toBe(
    "--par inputs/par/a.txt",
  );
});

test("a generic datatype leaves any accepted extension alone", async () => {
  const tool = ctd(item("in", "input-file", { supported_formats: "*.tsv,*.edta" }));
  expect(await line(tool, { in: dataset("a.edta", "tabular") })).toBe("-in inputs/in/a.edta");
});

test.each([
  [["ref.fa", "ref.fa.bwt"], "ref.fa"],
  [["ref.1.bt2", "ref.2.bt2"], "ref"],
  [["ref.idx"], "ref"],
])("the files %j have the prefix %s", async (names, prefix) => {
  expect(await line(ctd(item("x", "input-prefix")), { x: names.map((name) => dataset(name)) })).toBe(
    `-x inputs/x/${prefix}`,
  );
});

test.each([
  ["1", "2"],
  ["3", "3"],
  ["9", "4"],
])("%s slots are %s threads, where the tool takes 2 to 4", async (GALAXY_SLOTS, threads) => {
  const { words } = await call(ctd(item("threads", "int", { restrictions: "2:4" })), {}, { env: { GALAXY_SLOTS } });
  expect(words).toEqual(["-threads", threads]);
});
