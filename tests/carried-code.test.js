import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { convert, galaxy } from "../dist/index.js";
import { fixture, ROOT, workspace } from "./support/cli.js";
import { ctd, item, select } from "./support/ctd.js";
import { importSource } from "./support/source.js";

const source = (path) => readFileSync(join(ROOT, "converters", path), "utf8");

/** The functions that a target's tools carry, as they are written. */
function functionsOf(target) {
  const functions = {};
  runInNewContext(source("shared/javascript/library.es5.js") + source(`${target}/library.es5.js`), functions);
  return functions;
}

describe("CWL and YAML tools", () => {
  const { place, stems, dashed, sharedPrefix, itemList } = functionsOf("cwl");

  test.each([
    ["a", "fa|fasta", undefined, "out/a.fa"],
    ["a.FASTA", "fa|fasta", "fa", "out/a.FASTA"],
    ["a.fa_gz", "fa.gz|c++", "c++", "out/a.fa_gz.c++"],
    ["./a", "", undefined, "out/a"],
    ["../a", "", undefined, "out/.._a"],
    ["..", "", undefined, "out/_"],
    ["", "fa", undefined, null],
  ])("place %j, of %j or %j, at %j", (name, extensions, chosen, path) => {
    expect(place("out", name, extensions, chosen)).toBe(path);
  });

  test("name the files of a list apart", () => {
    expect(stems(["x/a.fq.gz", "y/a.fq", "z/b"])).toEqual(["a", "a_2", "b"]);
  });

  test.each([
    [["-a"], false, ["--x=-a"]],
    [["-1", "2"], false, ["--x", "-1", "2"]],
    [["-1", "2"], true, ["--x=-1", "--x=2"]],
    [["1", "2"], true, ["--x", "1", "--x", "2"]],
  ])("send %j, repeating %s, as %j", (items, repeats, words) => {
    expect(dashed("--x", items, repeats)).toEqual(words);
  });

  test("find a prefix, and none among no files", () => {
    expect([sharedPrefix(["i/ref.1.bt2", "i/ref.2.bt2"]), sharedPrefix([])]).toEqual(["i/ref", null]);
  });

  test("keep text that looks like an item inside its list", () => {
    const text = '<ITEM name="" type=""';
    expect(select(itemList("l", "string", [text, "b"], false), "//LISTITEM/@value")).toEqual([text, "b"]);
  });
});

describe("a CWL tool", () => {
  const { unclaimed, apart, allWritten } = functionsOf("cwl");
  const file = (basename, location = basename) => ({ class: "File", basename, location });
  const folder = (basename, ...listing) => ({ class: "Directory", basename, listing });

  test("delivers all but its inputs, its claimed files and its home's settings", () => {
    const listing = [
      folder("inputs", folder("in", file("ref.fa"), file("ref.fa.fai"))),
      folder("outputs", folder("out", file("a.txt"), file("a.txt.body")), folder("tree", folder("b.txt")), file("c")),
      folder(".cache", file("x")),
      file("ref.fa"),
      file(".hidden"),
      file("tool.ini"),
    ];
    const inputs = { in: { ...file("ref.fa"), path: "/job/inputs/in/ref.fa" } };
    const found = unclaimed(listing, inputs, ["outputs/out/a.txt", "outputs/tree/b.txt", "tool.ini"]);
    expect(found.map(({ basename }) => basename)).toEqual([
      "ref.fa.fai",
      "a.txt.body",
      "b.txt",
      "c",
      "ref.fa",
      ".hidden",
    ]);
  });

  test("delivers a file beside an input, though the job holds its name", () => {
    const dirname = "/job/inputs/in/_0";
    const inputs = {
      in: [{ ...file("r.fq.gz"), nameroot: "r.fq", dirname, path: `${dirname}/r.fq.gz` }],
      run: { ...folder("a.d"), path: "/job/inputs/run/a.d" },
      out_filename: "out.txt",
    };
    const beside = ["r.fq", "a.d", "out.txt"].map((name) => file(name));
    const own = folder("in", folder("_0", file("r.fq.gz"), ...beside));
    expect(unclaimed([folder("inputs", own, folder("run", folder("a.d")))], inputs, [])).toEqual(beside);
  });

  const staged = (...given) =>
    apart(...given).flatMap((own) => own.listing.map((it) => `${own.basename}/${it.basename}`));

  test("stages a file that is given twice once, and two of one name apart", () => {
    expect(staged([file("a", "1"), file("a", "2"), file("a", "1")], "fa")).toEqual(["_0/a.fa", "_1/a.fa"]);
    expect(staged(null, "fa")).toEqual([]);
  });

  test("keeps the name of a file that has companions, and leaves those beside it", () => {
    const samples = file("a.model_samples");
    const model = { ...file("a.model"), secondaryFiles: [samples] };
    expect(staged(model, "txt")).toEqual(["_0/a.model"]);
    expect(staged(samples, "txt", [model])).toEqual([]);
  });

  test("keeps the order of a list, and fails if a required one is short", () => {
    const files = [file("a.sdf"), file("b.sdf")];
    expect(allWritten(files, ["o/b", "o/a"], true)).toEqual([files[1], files[0]]);
    expect(() => allWritten(files, ["o/a", "o/b", "o/c"], true)).toThrow("did not write");
  });

  test("gives no name of a list the file of a longer one", () => {
    const files = [file("a.1.sdf"), file("a.sdf")];
    expect(allWritten(files, ["o/a", "o/a.1"], true)).toEqual([files[1], files[0]]);
    expect(() => allWritten([file("a.1")], ["o/a", "o/a.1"], true)).toThrow("did not write");
  });
});

describe("a Galaxy wrapper", () => {
  test("carries only the functions that it calls", async () => {
    const defined = async (...items) => (await convert(ctd(items), galaxy)).text.match(/(?<=#def )\w+/g);
    expect(await defined(item("n", "int"))).toBeNull();
    expect(await defined(item("in", "input-file", { supported_formats: "*.txt" }))).toEqual(["ctd_name"]);
  });

  test("takes them from one generated file when there are macros", () => {
    const space = workspace({ "a.ctd": fixture("ctd/PeakSifter.ctd"), "m.xml": "<macros/>" });
    expect(space.run("galaxy -i a.ctd -o out/ -m m.xml").status).toBe(0);
    const wrapper = space.read("out/a.xml");
    expect(wrapper).not.toContain("#def");
    expect(select(wrapper, "//import")).toEqual(["m.xml", "ctdconvert_macros.xml"]);
    expect(select(space.read("out/ctdconvert_macros.xml"), "//token/@name")).toEqual(
      expect.arrayContaining(wrapper.match(/^@CTD_\w+@$/gm)),
    );
  });
});

test("the carried functions take the same datatypes for generic as the converter", async () => {
  const { GENERIC_DATATYPES } = await importSource("src/formats/datatypes.ts");
  const lists = [
    /is_generic = .* in \((.*)\)/.exec(source("galaxy/wrapper/command/library.cheetah")),
    /isTelling = .*\^\((.*)\)\$/.exec(source("yaml/library.es5.js")),
  ];
  for (const [, list] of lists) expect(new Set(list.match(/\w+/g))).toEqual(new Set(GENERIC_DATATYPES));
});
