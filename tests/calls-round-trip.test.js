import fc from "fast-check";
import { convert } from "../dist/index.js";
import { call, dataset } from "./support/call.js";
import { fixture } from "./support/cli.js";
import { runs } from "./support/runs.js";
import { importSource } from "./support/source.js";

const { readCall } = await importSource("src/calls/read-call.ts");
const { yamlRequest } = await importSource("converters/yaml/tests/answers.ts");
const { joinList } = await importSource("src/syntax/list-field.ts");

const PIECES = [..."'\"\\\n #&<>$`-=:,*éa1", "--", "$(id)", "true", "-in", "--size"];
const anyText = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(""));

async function planOf(ctd) {
  let found;
  const emit = (plan) => {
    found = plan;
    return { text: "" };
  };
  await convert(ctd, { name: "plan", extension: "", emit });
  return found;
}

/** Nothing can guard a dash in a positional or a plain list where the program's parser is unknown. */
function textFor(parameter, { tool, invocation }) {
  const word = invocation.words.find(({ source }) => source?.parameter === parameter);
  const isExposed = word && (word.option === undefined || (parameter.list && !word.repeat));
  return isExposed && tool.calling.dashedValues === "as-is" ? anyText.filter((text) => !text.startsWith("-")) : anyText;
}

function itemsFor(parameter, plan) {
  const { kind, integer, min = -1000, max = 1000, choices, list, pair } = parameter;
  const bounds = { min: Number(min), max: Number(max) };
  const item = {
    boolean: () => fc.constantFrom("true", "false"),
    number: () => (integer ? fc.integer(bounds) : fc.double({ ...bounds, noNaN: true }).map((x) => x + 0)).map(String),
    choice: () => fc.constantFrom(...choices.filter(Boolean)),
    text: () => textFor(parameter, plan),
  }[kind]();
  const length = { minLength: pair ? 2 : 1, maxLength: pair ? 2 : list ? 3 : 1 };
  return kind === "choice" ? fc.uniqueArray(item, length) : fc.array(item, length);
}

const idOf = ({ path }) => path.join("__").replace(/\W/g, "_");

function entered(parameter, items) {
  if (parameter.kind === "choice") return parameter.list ? items : items[0];
  if (parameter.list) return joinList(items);
  if (parameter.kind === "boolean") return parameter.default[0] === "false" ? items[0] === "true" : items[0];
  return parameter.kind === "number" ? Number(items[0]) : items[0];
}

function datasetsFor({ parameter: { list, shape, key }, formats: [format] }) {
  const named = (stem) => dataset(`${stem}.${format?.extension ?? "txt"}`, format?.datatype);
  if (shape !== "file") return [dataset("index.a"), dataset("index.b")];
  return list ? [named("one"), named("two")] : named(key.replace(/\W/g, "_"));
}

function isRefused({ refusals = [] }, values) {
  return refusals.some(({ source, pattern = "", count }) => {
    const items = values.get(source.parameter) ?? [];
    return (
      count !== "none" &&
      items.length > Number(count === "several") &&
      items.some((item) => new RegExp(pattern).test(item))
    );
  });
}

const comparable = (parameter, items) => (parameter.kind === "number" ? items.map(Number) : items);

test.each([
  ["PeakSifter", "openms"],
  ["Awkward", "openms"],
  ["read_placer", "seqan"],
  ["kmers", "sharg"],
  ["tally", "ctdopts"],
  ["LigandPicker", "ball"],
  ["plain", "handwritten"],
  ["awkward_cli", "handwritten"],
  ["uniq", "handwritten"],
  ["export", "handwritten"],
])("values that the wrapper of %s (%s) turns into words are read back as the same values", async (name, dialect) => {
  const ctd = fixture(`ctd/${name}.ctd`);
  const plan = await planOf(ctd);
  const { tool, invocation } = plan;
  expect(tool.dialect).toBe(dialect);
  const inputs = invocation.inputs.filter(({ optional }) => !optional);
  const files = Object.fromEntries(inputs.map((input) => [idOf(input.parameter), datasetsFor(input)]));
  const names = Object.fromEntries(
    invocation.outputs
      .filter(({ parameter }) => !parameter.list)
      .map(({ parameter, formats: [format] }, at) => [
        `${idOf(parameter)}_filename`,
        `result${at}.${format?.extension ?? "x"}`,
      ]),
  );
  const choices = invocation.values.map((parameter) =>
    parameter.required ? itemsFor(parameter, plan) : fc.option(itemsFor(parameter, plan), { freq: 3 }),
  );

  await fc.assert(
    fc.asyncProperty(fc.tuple(...choices), async (chosen) => {
      const values = new Map(
        invocation.values.flatMap((parameter, at) => (chosen[at] ? [[parameter, chosen[at]]] : [])),
      );
      fc.pre(!isRefused(invocation, values));
      const fields = Array.from(values, ([parameter, items]) => [idOf(parameter), entered(parameter, items)]);
      const sent = await call(ctd, { ...files, ...names, ...Object.fromEntries(fields) });

      const around = {
        kindOf: (path) => (/^inputs\/.*\.\w+$/.test(path) ? "file" : undefined),
        list: () => ["index.a", "index.b"],
        read: (path) => ({ path, text: sent.file }),
        head: () => "",
      };
      const read = readCall([tool.executable.name, ...sent.words], [plan], { files: around, formats: [] }, () => {});
      for (const parameter of invocation.values) {
        const [before, after] = [values, read.values].map((all) => all.get(parameter) ?? parameter.default);
        expect([parameter.key, comparable(parameter, after)]).toEqual([parameter.key, comparable(parameter, before)]);
      }
      const request = yamlRequest(read, () => {});
      for (const [id, given] of Object.entries(files))
        expect([request[id]].flat().map((file) => file.name)).toEqual([given].flat().map((file) => file.basename));
      expect(request).toMatchObject(names);
    }),
    runs(7),
  );
});
