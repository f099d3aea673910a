/** The ES5.1 functions that CWL and YAML tools have in common. Each follows those that it calls, or cwltool warns. */
export const SCRIPT_LIBRARY = {
  values: `
function values(value) {
  return value === null || value === undefined ? [] : [].concat(value).map(String);
}`,
  orElse: `
function orElse(value, otherwise) {
  var given = values(value).filter(Boolean);
  return given.length ? given : otherwise;
}`,
  option: `
function option(name, value) {
  return values(value).length ? [name].concat(values(value)) : [];
}`,
  repeated: `
function repeated(name, value) {
  return values(value).reduce(function (words, item) { return words.concat(name, item); }, []);
}`,
  joined: `
function joined(name, value) {
  return values(value).map(function (item) { return name + "=" + item; });
}`,
  anyDashed: `
function anyDashed(value) {
  return values(value).some(function (item) { return item.charAt(0) === "-"; });
}`,
  unlessDefault: `
function unlessDefault(value, defaults) {
  var items = values(value);
  var isDefault = items.length === defaults.length && defaults.every(function (item, index) {
    return item === (typeof item === "number" ? Number(items[index]) : items[index]);
  });
  return isDefault ? null : value;
}`,
  exact: `
function exact(value, spelt) {
  if (Array.isArray(value)) return value.map(function (item) { return exact(item, spelt); });
  if (typeof value !== "number" || Math.abs(value) <= 9007199254740991) return value;
  var known = (spelt || []).filter(function (digits) { return Number(digits) === value; })[0];
  if (!known) throw new Error("JavaScript would round a whole number as large as " + value + ".");
  return known;
}`,
  extensionOf: `
function extensionOf(names, extensions) {
  var name = (values(names)[0] || "").toLowerCase();
  return extensions.filter(function (extension) {
    return name.slice(-extension.length - 1) === "." + extension.toLowerCase();
  }).sort(function (left, right) { return right.length - left.length; })[0] || null;
}`,
  withExtension: `
function withExtension(names, extensions, chosen) {
  return names.map(function (name) {
    return extensionOf(name, extensions) ? name : name + "." + (chosen || extensions[0]);
  });
}`,
  stems: String.raw`
function stems(paths) {
  var taken = [];
  return paths.map(function (path) {
    var stem = path.split("/").pop().replace(/(?!^)(\.\w+)?\.(gz|bz2|bgzf)$|(?!^)\.\w+$/, "");
    while (taken.indexOf(stem) !== -1) stem += "_" + (taken.length + 1);
    taken.push(stem);
    return stem;
  });
}`,
  safeName: String.raw`
function safeName(name) {
  return name.replace(/\/|^\.*$/g, "_");
}`,
  inFolder: `
function inFolder(folder, names) {
  return names.map(function (name) { return folder + "/" + safeName(name); });
}`,
  sharedPrefix: String.raw`
function sharedPrefix(paths) {
  var prefix = paths[0];
  paths.forEach(function (path) {
    while (path.indexOf(prefix) !== 0) prefix = prefix.slice(0, -1);
  });
  if (paths.length > 1 && paths.indexOf(prefix) !== -1) return [prefix];
  return paths.length ? [prefix.replace(/\.[^.\/]*$/, "")] : [];
}`,
  xmlAttribute: String.raw`
function xmlAttribute(text) {
  return '"' + text.replace(/[&<>"\t\n\r]/g, function (c) { return "&#" + c.charCodeAt(0) + ";"; }) + '"';
}`,
  item: `
function item(indent, name, type, value) {
  return values(value).map(function (text) {
    return indent + "<ITEM name=" + xmlAttribute(name) + ' type="' + type + '" value=' + xmlAttribute(text) + "/>";
  });
}`,
  itemList: `
function itemList(indent, name, type, value, evenIfEmpty) {
  var items = values(value).map(function (text) { return indent + "  <LISTITEM value=" + xmlAttribute(text) + "/>"; });
  if (!items.length && !evenIfEmpty) return [];
  return [indent + "<ITEMLIST name=" + xmlAttribute(name) + ' type="' + type + '">'].concat(items, indent + "</ITEMLIST>");
}`,
  lines: String.raw`
function lines(parts) {
  return [].concat.apply([], parts).join("\n") + "\n";
}`,
};
