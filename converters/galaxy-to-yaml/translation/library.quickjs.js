// The functions that translated templates call, in Galaxy's QuickJS.
// Each gives the result that Python or Galaxy would give, or fails where they would.

const oneLine = (text) => text.replace(/[^\S\n]*\n[^\S\n]*|\r/g, " ");

function fail(message) {
  throw new Error(message);
}

function anchored(shell) {
  // Puts $job_dir in the place of its marker, quoted to suit that place.
  const open = [];
  let isEscaped = false;
  return shell.replace(/@JOB_DIR@|\$\(|[\s\S]/g, (sign) => {
    const inside = open[open.length - 1];
    const wasEscaped = isEscaped;
    isEscaped = sign === "\\" && !wasEscaped && inside !== "'";
    if (sign === "@JOB_DIR@") return inside === "'" ? "'\"$job_dir\"'" : inside === '"' ? "${job_dir}" : '"$job_dir"';
    if (wasEscaped) return sign;
    if (sign === inside) open.pop();
    else if (inside === "'") return sign;
    else if (sign === "$(" || (sign === "(" && inside !== '"')) open.push(")");
    else if (sign === "\x60" || sign === '"' || (sign === "'" && inside !== '"')) open.push(sign);
    return sign;
  });
}

function active(value) {
  if (value === undefined) throw new Error("The tool uses a value that these settings do not have.");
  return value;
}

const given = (value) => active(value ?? undefined);

function kept(filter) {
  // Galaxy keeps an output whose filter fails.
  try {
    return filter();
  } catch {
    return true;
  }
}

const holds = (test) => !kept(() => !test());

function int(number) {
  if (!Number.isSafeInteger(number ?? 0)) throw new Error(number + " is too large to pass through JavaScript.");
  return String(number ?? "");
}

function float(number) {
  // As Python prints it: 1.0, 1e-05.
  if (number == null) return "";
  const isExtreme = number !== 0 && (Math.abs(number) < 1e-4 || Math.abs(number) >= 1e16);
  if (isExtreme) return number.toExponential().replace(/[-+](?=\d$)/, "$&0").replace("Infinity", "inf");
  return Number.isInteger(number) ? (Object.is(number, -0) ? "-0" : number) + ".0" : String(number).toLowerCase();
}

const column = (number) => number == null ? null : int(number);

const selections = (value) => Array.isArray(value) ? value : value ? value.split(",") : [];

const joined = (values, separator = ",") => values.length > 0 ? values.join(separator) : "None";

const path = (dataset) => dataset ? dataset.path : "None";

const datatype = (dataset) => dataset ? dataset.format : "data";

function nameOf(dataset) {
  if (!dataset) return "None";
  // Files that share a name are numbered, so that none is taken for another, or for an output.
  const namesakes = (value) =>
    value?.basename === dataset.basename ? [value.path] : value instanceof Object ? Object.values(value).flatMap(namesakes) : [];
  const paths = [...new Set(namesakes(inputs))];
  const name = dataset.element_identifier ?? (paths.length > 1 ? paths.indexOf(dataset.path) + 1 + "_" : "") + dataset.basename;
  return ["@OUTPUT_FILES@"].includes(name) ? "1_" + name : name;
}

function datasets(value) {
  // Galaxy gives a template one absent dataset in place of none.
  const all = [value ?? []].flat(2);
  return all.length > 0 ? all : [null];
}

const elements = (collection) => Object.values(pair(collection ?? []));

const pair = (collection) => collection.class === "Collection" ? collection.elements : collection;

function slots(group, name) {
  // The entries of a repeat.
  const all = [];
  for (let slot = 1; group[name + "_slot" + slot]; slot++) all.push(group[name + "_slot" + slot]);
  return all.filter((entry) => entry.use_slot === "yes");
}

const item = (list, index) => active(list[index < 0 ? list.length + index : index]);

const enumerate = (list, first = 0) => list.map((value, index) => [first + index, value]);

const zip = (left, right) => left.slice(0, right.length).map((value, index) => [value, right[index]]);

const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

function toInt(text) {
  if (!/^\s*[-+]?\d+\s*$/.test(text)) throw new Error(text + " is not a whole number.");
  return Number(text);
}

function toFloat(text) {
  if (!/^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text)) throw new Error(text + " is not a number.");
  return Number(text);
}

function divide(left, right) {
  if (right === 0) throw new Error("The tool divides by zero.");
  return left / right;
}

const quotient = (left, right) => Math.floor(divide(left, right));

const remainder = (left, right) => left - right * quotient(left, right);

function zeroFilled(number, width) {
  return number[0] === "-" ? "-" + number.slice(1).padStart(width - 1, "0") : number.padStart(width, "0");
}

const words = (text) => text.match(/[^\p{White_Space}\x1c-\x1f]+/gu) ?? [];

function splitAtMost(text, separator, count) {
  const parts = text.split(separator);
  return parts.length > count ? [...parts.slice(0, count), parts.slice(count).join(separator)] : parts;
}

function rsplitAtMost(text, separator, count) {
  const reversed = (part) => Array.from(part).reverse().join("");
  return splitAtMost(reversed(text), reversed(separator), count).map(reversed).reverse();
}

function lstrip(text, characters) {
  const left = Array.from(text);
  while (left.length > 0 && characters.includes(left[0])) left.shift();
  return left.join("");
}

function rstrip(text, characters) {
  const left = Array.from(text);
  while (left.length > 0 && characters.includes(left[left.length - 1])) left.pop();
  return left.join("");
}

const strip = (text, characters) => lstrip(rstrip(text, characters), characters);

const removeprefix = (text, prefix) => text.startsWith(prefix) ? text.slice(prefix.length) : text;

const removesuffix = (text, suffix) => text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;

const position = (text, part) => text.includes(part) ? Array.from(text.slice(0, text.indexOf(part))).length : -1;

const basename = (file) => file.split("/").pop();

function splitext(file) {
  const extension = /\.[^.]*$/.exec(basename(file).replace(/^\.+/, ""))?.[0] ?? "";
  return [file.slice(0, file.length - extension.length), extension];
}

function joinPath(...parts) {
  return parts.reduce((all, part) => (part[0] === "/" ? part : /(^|\/)$/.test(all) ? all + part : all + "/" + part));
}

const quote = (word) => /^[\w@%+=:,./-]+$/.test(word) ? word : "'" + word.split("'").join("'\"'\"'") + "'";

function repr(list) {
  // As Python prints a list of text.
  const quoted = (text, mark = text.includes("'") && !text.includes('"') ? '"' : "'") =>
    mark + JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll(mark, "\\" + mark) + mark;
  if (/[^\t\n\r -~\p{L}\p{N}\p{P}\p{S}]/u.test(list.join(""))) throw new Error("The text has an invisible character.");
  return "[" + list.map((text) => quoted(text)).join(", ") + "]";
}

const digits = (text) => text === "" ? null : () => text.replace("inf", "Infinity").replace("nan", "NaN");

function json(value) {
  // As Python writes it.
  if (typeof value === "function") return value();
  if (Array.isArray(value)) return "[" + value.map(json).join(", ") + "]";
  if (value && typeof value === "object")
    return "{" + Object.keys(value).map((key) => json(key) + ": " + json(value[key])).join(", ") + "}";
  const escaped = (character) => "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0");
  return JSON.stringify(value ?? null).replace(/[^ -~]/g, escaped);
}
