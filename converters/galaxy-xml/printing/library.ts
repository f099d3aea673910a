/** The functions that translated templates call. Each gives Python's or Galaxy's result, or fails where they would. */
export const LIBRARY: Readonly<Record<string, string>> = {
  write: `
function write(text) {
  content.text = content() + text;
}`,
  line: String.raw`
function line(text) {
  write(text + "\n");
}`,
  content: `
// What has been written so far.
function content() {
  return content.text ?? "";
}`,
  command: String.raw`
function command() {
  return content().split("\n").map((text) => text.trim()).join(" ").replace(/\r/g, " ").trim();
}`,
  inJob: String.raw`
function inJob(path) {
  return "\0/" + path;
}`,
  anchored: String.raw`
// Puts $job_dir before the paths that inJob marked, quoted to suit their place.
function anchored(shell) {
  const open = [];
  let isEscaped = false;
  return shell.replace(/\$\(|[^]/g, (sign) => {
    const inside = open[open.length - 1];
    const wasEscaped = isEscaped;
    isEscaped = sign === "\\" && !wasEscaped && inside !== "'";
    if (sign === "\0") return inside === "'" ? "'\"$job_dir\"'" : inside === '"' ? "${"$"}{job_dir}" : '"$job_dir"';
    if (wasEscaped) return sign;
    if (sign === inside) open.pop();
    else if (inside === "'") return sign;
    else if (sign === "$(" || (sign === "(" && inside !== '"')) open.push(")");
    else if (sign === "\x60" || sign === '"' || (sign === "'" && inside !== '"')) open.push(sign);
    return sign;
  });
}`,
  active: `
function active(value) {
  if (value === undefined) throw new Error("The tool uses a value that these settings do not have.");
  return value;
}`,
  given: `
function given(value) {
  return active(value ?? undefined);
}`,
  kept: `
// Galaxy keeps an output whose filter fails.
function kept(filter) {
  try {
    return filter();
  } catch {
    return true;
  }
}`,
  holds: `
function holds(test) {
  return !kept(() => !test());
}`,
  int: `
function int(number) {
  if (number == null) return "";
  if (!Number.isSafeInteger(number)) throw new Error(number + " is too large to pass through JavaScript.");
  return String(number);
}`,
  float: String.raw`
// As Python prints it: 1.0, 1e-05.
function float(number) {
  if (number == null) return "";
  if (!Number.isFinite(number)) return String(number).toLowerCase().replace("infinity", "inf");
  if (number === 0) return 1 / number < 0 ? "-0.0" : "0.0";
  const size = Math.abs(number);
  if (size < 1e-4 || size >= 1e16) return number.toExponential().replace(/[-+](?=\d$)/, "$&0");
  return Number.isInteger(number) ? number + ".0" : String(number);
}`,
  column: `
function column(number) {
  return number == null ? null : int(number);
}`,
  selections: `
function selections(value) {
  return Array.isArray(value) ? value : value ? value.split(",") : [];
}`,
  joined: `
function joined(values, separator = ",") {
  return values.length > 0 ? values.join(separator) : "None";
}`,
  path: `
function path(dataset) {
  return dataset ? dataset.path : "None";
}`,
  datatype: `
function datatype(dataset) {
  return dataset ? dataset.format : "data";
}`,
  datasets: `
// Galaxy gives a template one absent dataset in place of none.
function datasets(value) {
  const all = [value ?? []].flat(2);
  return all.length > 0 ? all : [null];
}`,
  elements: `
function elements(collection) {
  return Object.values(pair(collection ?? []));
}`,
  pair: `
function pair(collection) {
  return collection.class === "Collection" ? collection.elements : collection;
}`,
  slots: `
// The entries of a repeat.
function slots(group, name) {
  const all = [];
  for (let slot = 1; group[name + "_slot" + slot]; slot++) all.push(group[name + "_slot" + slot]);
  return all.filter((entry) => entry.use_slot === "yes");
}`,
  item: `
function item(list, index) {
  return active(list[index < 0 ? list.length + index : index]);
}`,
  enumerate: `
function enumerate(list, first = 0) {
  return list.map((value, index) => [first + index, value]);
}`,
  zip: `
function zip(left, right) {
  return left.slice(0, right.length).map((value, index) => [value, right[index]]);
}`,
  range: `
function range(from, to) {
  return Array.from({ length: to - from }, (_, index) => from + index);
}`,
  toInt: String.raw`
function toInt(text) {
  if (!/^\s*[-+]?\d+\s*$/.test(text)) throw new Error(text + " is not a whole number.");
  return Number(text);
}`,
  toFloat: String.raw`
function toFloat(text) {
  if (!/^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text)) throw new Error(text + " is not a number.");
  return Number(text);
}`,
  divide: `
function divide(left, right) {
  if (right === 0) throw new Error("The tool divides by zero.");
  return left / right;
}`,
  quotient: `
function quotient(left, right) {
  return Math.floor(divide(left, right));
}`,
  remainder: `
function remainder(left, right) {
  return left - right * quotient(left, right);
}`,
  zeroFilled: `
function zeroFilled(number, width) {
  return number[0] === "-" ? "-" + number.slice(1).padStart(width - 1, "0") : number.padStart(width, "0");
}`,
  words: String.raw`
function words(text) {
  return text.match(/[^\p{White_Space}\x1c-\x1f]+/gu) ?? [];
}`,
  splitAtMost: `
function splitAtMost(text, separator, count) {
  const parts = text.split(separator);
  return parts.length > count ? [...parts.slice(0, count), parts.slice(count).join(separator)] : parts;
}`,
  rsplitAtMost: `
function rsplitAtMost(text, separator, count) {
  const reversed = (part) => Array.from(part).reverse().join("");
  return splitAtMost(reversed(text), reversed(separator), count).map(reversed).reverse();
}`,
  lstrip: `
function lstrip(text, characters) {
  const left = Array.from(text);
  while (left.length > 0 && characters.includes(left[0])) left.shift();
  return left.join("");
}`,
  rstrip: `
function rstrip(text, characters) {
  const left = Array.from(text);
  while (left.length > 0 && characters.includes(left[left.length - 1])) left.pop();
  return left.join("");
}`,
  strip: `
function strip(text, characters) {
  return lstrip(rstrip(text, characters), characters);
}`,
  removeprefix: `
function removeprefix(text, prefix) {
  return text.startsWith(prefix) ? text.slice(prefix.length) : text;
}`,
  removesuffix: `
function removesuffix(text, suffix) {
  return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;
}`,
  position: `
function position(text, part) {
  return text.includes(part) ? Array.from(text.slice(0, text.indexOf(part))).length : -1;
}`,
  basename: `
function basename(file) {
  return file.split("/").pop();
}`,
  splitext: String.raw`
function splitext(file) {
  const extension = /\.[^.]*$/.exec(basename(file).replace(/^\.+/, ""))?.[0] ?? "";
  return [file.slice(0, file.length - extension.length), extension];
}`,
  joinPath: String.raw`
function joinPath(...parts) {
  return parts.reduce((all, part) => (part[0] === "/" ? part : /(^|\/)$/.test(all) ? all + part : all + "/" + part));
}`,
  quote: String.raw`
function quote(word) {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : "'" + word.split("'").join("'\"'\"'") + "'";
}`,
  digits: `
function digits(text) {
  return text === "" ? null : () => text.replace("inf", "Infinity").replace("nan", "NaN");
}`,
  json: String.raw`
// As Python writes it.
function json(value) {
  if (typeof value === "function") return value();
  if (Array.isArray(value)) return "[" + value.map(json).join(", ") + "]";
  if (value && typeof value === "object")
    return "{" + Object.keys(value).map((key) => json(key) + ": " + json(value[key])).join(", ") + "}";
  const escaped = (character) => "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0");
  return JSON.stringify(value ?? null).replace(/[^ -~]/g, escaped);
}`,
};

export const HELPER_NAMES: ReadonlySet<string> = new Set(Object.keys(LIBRARY));
