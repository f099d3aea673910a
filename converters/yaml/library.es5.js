// The functions that only YAML tools carry. Galaxy quotes nothing, so all that they give the shell passes `quote`.

function quote(word) {
  return /^[\w@%+=:,.\/-]+$/.test(word) ? word : "'" + String(word).split("'").join("'\\''") + "'";
}

function words(value) {
  return values(value).map(quote).join(" ");
}

function option(name, value) {
  var items = value === null || value === undefined ? [] : [].concat(value);
  return items.length ? [name].concat(items).map(quote).join(" ") : "";
}

// An empty field is unset.
function filled(value) {
  return value === "" || value === undefined ? null : value;
}

function splitList(field) {
  var items = (field || "").match(/((?:\x22[^\x22]*\x22|\x27[^\x27]*\x27)+)(?![^ \t\r\n])|[^ \t\r\n]+/g) || [];
  return items.map(function (item) {
    return /^("[^"]*"|'[^']*')+$/.test(item) ? item.replace(/"([^"]*)"|'([^']*)'/g, "$1$2") : item;
  });
}

function refuse(isWrong, message) {
  return isWrong ? "echo " + quote(message) + " >&2 && exit 1" : "true";
}

// Comet cuts a name at a colon, and OpenMS writes names into XML unescaped.
function safeName(file) {
  var name = (file.element_identifier || file.basename).replace(/^\.|[\/\\:&<>"\x00-\x1f]/g, "_");
  while (unescape(encodeURIComponent(name)).length > 200) name = name.replace(/^[\s\S][\udc00-\udfff]?/, "");
  return name;
}

// For an input that lists no format.
function anyName(file) {
  var name = safeName(file);
  return /\.[\w+-]+$/.test(name) || file.format === "data" ? name : name + "." + file.format;
}

// Each row has datatypes and their extensions. A generic datatype says so little that any may be kept.
function fitting(file, table) {
  var own = table.filter(function (row) { return row[0].indexOf(file.format) !== -1; });
  var isGeneric = /^(data|binary|gz|bgzip|txt|tabular|xml)$/.test(file.format);
  return [].concat.apply([], own.concat(own.length && !isGeneric ? [] : table).map(function (row) { return row[1]; }));
}

function link(files, paths, how) {
  return [].concat(files || []).map(function (file, index) {
    var folder = paths[index].replace(/\/[^\/]*$/, "");
    return "mkdir -p " + quote(folder) + " && " + (how || "ln -s") + " " + quote(file.path) + " " + quote(paths[index]);
  }).join(" && ") || "true";
}

function beside(paths, suffix, replacesExtension) {
  return paths.map(function (path) { return (replacesExtension ? path.replace(/\.[^.\/]*$/, "") : path) + suffix; });
}

// Discovery takes the order and the datatype of a list's files from their folders.
function listed(paths, datatypes) {
  return paths.map(function (path, index) {
    var folder = String(100001 + index).slice(1) + "/" + (datatypes[extensionOf(path, Object.keys(datatypes))] || "data");
    return path.replace(/\/(?=[^\/]*$)/, "/" + folder + "/");
  });
}

function makeFolders(paths) {
  return paths.map(function (path) { return "mkdir -p " + quote(path.replace(/\/[^\/]*$/, "")); }).join(" && ") || "true";
}
