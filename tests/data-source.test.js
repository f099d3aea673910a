import { convert, galaxy } from "../dist/index.js";
import { fixture, workspace } from "./support/cli.js";
import { convertWith, ctd, item, list, node, select } from "./support/ctd.js";

const SITE = { dataSource: "https://site.example/search?db=a+b" };
const URL_ITEM = item("url", "string");
const OUT = item("out", "output-file", { supported_formats: "*.tsv" });
const PLAIN = ctd([URL_ITEM, OUT]);

test("the tool sends the user to the site, and asks for nothing", async () => {
  const { text } = await convert(PLAIN, galaxy, { ...SITE, dataSourceMethod: "POST", idPrefix: "lab_" });
  expect(select(text, "/tool/@tool_type | //inputs/@action | //inputs/@method | //options/@sanitize")).toEqual([
    "data_source",
    "https://site.example/search",
    "post",
    "false",
  ]);
  expect(select(text, "//inputs/*/@name")).toEqual(["GALAXY_URL", "tool_id", "db"]);
  expect(select(text, "//inputs/*/@value")).toEqual(["/tool_runner", "lab_demo", "a b"]);
  expect(select(text, "//outputs/*/@name | //outputs//filter | //tests")).toEqual(["out"]);
  expect(select(text, "//request_param[@galaxy_name='data_type']/@missing")).toEqual(["tabular"]);
});

test("an asynchronous tool comes back to its own address", async () => {
  const options = { ...SITE, dataSourceAsync: true, dataSourceRename: ["link=url"] };
  const { text } = await convert(PLAIN, galaxy, options);
  expect(select(text, "/tool/@tool_type | //param[@type='baseurl']/@value")).toEqual([
    "data_source_async",
    "/async/demo",
  ]);
  expect(select(text, "//request_param[@galaxy_name='URL']/@remote_name")).toEqual(["link"]);
});

test("the site cannot set what is hardcoded, or a path", async () => {
  const files = { hardcodedParameters: { term: [{ value: "fixed" }] } };
  const { text } = await convertWith(fixture("data-source/query.ctd"), galaxy, files, SITE);
  const asked = new Set(Array.from(text.matchAll(/\$ctd_sent\('(.*?)'\)/g), ([, name]) => name));
  expect([...asked]).toEqual(["URL", "genome", "filter:limit", "filter:score", "items", "notes", "name_type"]);
});

test.each([
  [[OUT], /needs a text parameter "url"/],
  [[item("URL", "int"), OUT], /the address is text/],
  [[URL_ITEM, node("mirror", URL_ITEM), OUT], /only one can take the address/],
  [[URL_ITEM], /exactly one output file, and this tool has 0/],
  [[URL_ITEM, OUT, item("log", "output-file")], /has 2 outputs/],
  [[URL_ITEM, list("out", "output-file")], /gives one file/],
  [[URL_ITEM, item("out", "output-dir")], /gives one file/],
  [[URL_ITEM, OUT, item("in", "input-file", { required: true })], /cannot supply an input file/],
  [[URL_ITEM, OUT, item("values", "string")], /--data-source-rename NAME=values/],
])("a CTD that is no downloader is refused (%#)", (members, message) => {
  const space = workspace({ "a.ctd": ctd(members) });
  const { status, stderr } = space.run(`galaxy -i a.ctd -o out/ --data-source ${SITE.dataSource}`);
  expect([status, stderr, space.list()]).toEqual([1, expect.stringMatching(message), ["a.ctd"]]);
});

test.each([
  [{ dataSource: undefined, dataSourceAsync: true }, /need --data-source/],
  [{ dataSource: "site.example" }, /not a site's address/],
  [{ dataSource: "javascript:alert(1)" }, /not a site's address/],
  [{ dataSource: "https://me:secret@site.example/" }, /no password/],
  [{ dataSource: "https://site.example/?host=a" }, /cannot send the query parameter "host"/],
  [{ dataSourceMethod: "put" }, /get or post/],
  [{ dataSourceOrigin: ["https://files.example/public"] }, /not an origin/],
  [{ dataSourceOrigin: ["https://*.example"] }, /not an origin/],
  [{ dataSourceOrigin: ["file:///"] }, /not an origin/],
  [{ dataSourceRename: ["db"] }, /not NAME=PARAMETER/],
  [{ dataSourceRename: ["db=genome"] }, /"genome", which the site cannot set/],
  [{ toolProfile: "23.1" }, /below the profile 24.0/],
  [{ testTest: true }, /no form/],
])("%j is wrong usage", async (options, message) => {
  await expect(convert(PLAIN, galaxy, { ...SITE, ...options })).rejects.toMatchObject({
    diagnostics: [{ code: "usage", message: expect.stringMatching(message) }],
  });
});
