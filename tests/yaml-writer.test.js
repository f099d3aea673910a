import fc from "fast-check";
import { parse } from "yaml";
import { runs } from "./support/runs.js";
import { importSource } from "./support/source.js";

const { commented, flow, listing, writeYaml } = await importSource("src/syntax/yaml.ts");

const RUNS = runs(500);

const PIECES = [
  ..."'\"\\\n\r\t\0 #&*!|>%@`?:,-[]{}.+_=~$é😀\u0085\u2028\u007f\u00a0\ufeff\uffff\u3000a0e",
  ...["\n", "\n\n", "\n ", " ", ": ", " #", "- ", "---", "...", "<<", "word", "two words"],
  ...["no", "Y", "null", "1e3", "E5", "0o17", "0x1F", "1:30", "1_000", "2020-01-01", ".inf", ".NaN"],
];
const text = fc.oneof(
  { weight: 20, arbitrary: fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join("")) },
  { weight: 2, arbitrary: fc.string({ unit: "binary" }) },
  { weight: 1, arbitrary: fc.constantFrom("k".repeat(110), "k ".repeat(600)) },
);
const scalar = fc.oneof(
  text,
  text,
  text,
  fc.boolean(),
  fc.integer(),
  fc.double().map((n) => n + 0),
  fc.constant(null),
);

/** What is written, and what has to be read. */
const { pair } = fc.letrec((tie) => ({
  pair: fc.oneof(
    { maxDepth: 4 },
    scalar.map((value) => [value, value]),
    tie("styled"),
  ),
  styled: fc
    .tuple(fc.oneof(tie("list"), tie("map")), fc.boolean())
    .map(([[given, read], isFlow]) => [isFlow ? flow(given) : given, read]),
  list: fc.array(tie("pair"), { maxLength: 4 }).map((pairs) => [0, 1].map((side) => pairs.map((item) => item[side]))),
  map: fc
    .array(fc.tuple(text, tie("pair")), { maxLength: 4 })
    .map((entries) => [0, 1].map((side) => new Map(entries.map(([key, item]) => [key, item[side]])))),
}));

test.each(["1.1", "1.2"])("a reader of YAML %s gets every value back", (version) => {
  fc.assert(
    fc.property(pair, ([given, read]) => {
      expect(parse(writeYaml(given), { version, mapAsMap: true })).toEqual(read);
    }),
    RUNS,
  );
});

test("text that is asked for as a block keeps its value, under any comment", () => {
  fc.assert(
    fc.property(fc.array(text, { maxLength: 4 }), (lines) => {
      const written = writeYaml({ a: [{ listing: commented(lines, listing(lines.join("\n"))) }], z: 1 });
      expect(parse(written)).toEqual({ a: [{ listing: lines.join("\n") }], z: 1 });
    }),
    RUNS,
  );
});

test("blocks are indented, and what is undefined is left out", () => {
  const value = { a: [{ b: 1, c: undefined, d: [] }, ["x", "y"]], e: "one\n\n  two\n", f: { g: 1e-7, h: {} } };
  expect(writeYaml(value)).toBe(
    'a:\n  - b: 1\n    d: []\n  - - x\n    - "y"\ne: |\n  one\n\n    two\nf:\n  g: 1.0e-7\n  h: {}\n',
  );
});

test("flow style is used where it is asked for and fits the line", () => {
  expect(writeYaml({ type: flow(["null", "File?", { a: "b, c" }]) })).toBe('type: ["null", "File?", {a: "b, c"}]\n');
  const fits = "x".repeat(115);
  expect(writeYaml({ a: flow([fits]) })).toBe(`a: [${fits}]\n`);
  expect(writeYaml({ ab: flow([fits]) })).toBe(`ab:\n  - ${fits}\n`);
});
