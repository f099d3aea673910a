import { cwl, parametersOf } from "../dist/index.js";
import { codes, convertWith, ctd, item } from "./support/ctd.js";

const tool = ctd([
  item("in", "input-file"),
  item("out", "output-file", { required: "true" }),
  item("title", "string"),
  item("engine", "input-file", { tags: "is_executable,mine" }),
]);
const converted = (name, entry) => convertWith(tool, cwl, { hardcodedParameters: { [name]: [entry] } });
const parameter = async (name, entry) =>
  parametersOf((await converted(name, entry)).tool).find(({ key }) => key === name);

test.each([
  ["in", [".fai", "^.dict"], [".fai", "^.dict"]],
  ["out", "_samples, .cached,_samples", ["_samples", ".cached"]],
  ["out", [], undefined],
])("%s takes the companions %j", async (name, companions, expected) => {
  expect((await parameter(name, { "CTD:companions": companions })).companions).toEqual(expected);
});

test.each(["/../x", "..", "^", ".a b", "$(x)", "*.idx", ""])("the companion %j is refused", async (suffix) => {
  await expect(converted("in", { "CTD:companions": [suffix] })).rejects.toThrow(/is not allowed. Use what follows/);
});

test("companions of what is no file are warned of", async () => {
  expect(codes(await converted("title", { "CTD:companions": ".fai" }))).toEqual([["doubtful-value", "title"]]);
});

test("a program is an ordinary input once the maintainer gives its type", async () => {
  expect((await parameter("engine", { "CTD:type": "input-file" })).tags).toEqual(["mine"]);
  expect((await parameter("engine", { "CTD:advanced": true })).tags).toEqual(["is_executable", "mine"]);
});
