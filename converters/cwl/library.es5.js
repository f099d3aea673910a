// The functions that only CWL tools carry.

function oneOf(id, value, choices) {
  var wrong = [].concat(value).filter(function (item) { return item !== null && choices.indexOf(item) < 0; });
  if (wrong.length) throw new Error(JSON.stringify(wrong[0]) + " is not a choice of " + id + ".");
  return value;
}

function refuse(isWrong, message) {
  if (isWrong) throw new Error(message);
  return null;
}

function pathsOf(files) {
  return [].concat(files || []).map(function (file) { return file.path; });
}

// cwltool stages a file that is given twice only once, and then points both inputs at the second place.
function once(file, earlier) {
  return file && !earlier.some(function (it) { return it && it.location === file.location; }) ? file : null;
}

// The same for lists, and for a file that is also another's companion. `extensions` has the inputs to stage.
function staged(inputs, extensions) {
  var entries = {};
  Object.keys(extensions).forEach(function (id) {
    [].concat(inputs[id] || []).forEach(function (file, index) {
      var companions = file.secondaryFiles || [];
      // A new name would part a file from its companions.
      var path = place("inputs/" + id + "." + index, file.basename, companions.length ? "" : extensions[id]);
      if (!(file.location in entries) || companions.length) entries[file.location] = { entryname: path, entry: file };
      companions.forEach(function (companion) { entries[companion.location] = null; });
    });
  });
  return Object.keys(entries).map(function (location) { return entries[location]; }).filter(Boolean);
}

function copies(files, folder, extensions) {
  return [].concat(files || []).map(function (file, index) {
    return { entryname: place(folder + "." + index, file.basename, extensions), entry: file, writable: true };
  });
}

function together(files, folder) {
  return (files || []).map(function (it) { return { entryname: folder + "/" + it.basename, entry: it }; });
}

// The files of a list, in its order. The tool may have added an extension, or written as many under other names.
function allWritten(entries, paths, isRequired) {
  var files = entries.filter(function (entry) { return entry.class === "File"; });
  var own = paths.map(function (path) {
    var name = path.split("/").pop();
    return files.filter(function (file) { return (file.basename + ".").indexOf(name + ".") === 0; })[0];
  }).filter(Boolean);
  if (own.length === paths.length || !isRequired) return own;
  if (own.length || files.length < paths.length) throw new Error("The tool did not write all of this output.");
  return files;
}

// A folder that was made for the tool does not count while it is empty.
function folderAt(entries, path, isRequired) {
  return entries.filter(function (entry) {
    var isEmpty = isRequired && entry.listing && !entry.listing.length && entries.length === 1;
    return entry.class === "Directory" && path && entry.basename === path.split("/").pop() && !isEmpty;
  })[0] || null;
}

function filesIn(listing) {
  return listing.reduce(function (files, entry) {
    return files.concat(entry.class === "File" ? entry : filesIn(entry.listing || []));
  }, []).sort(function (left, right) { return left.basename < right.basename ? -1 : 1; });
}

function unlessEmpty(files) {
  return files.length ? files : null;
}

// What is neither at one of the `own` paths nor an input. The working directory is the tool's home too.
function unclaimed(entries, inputs, own, above) {
  return entries.reduce(function (all, it) {
    var path = (above || "") + it.basename + (it.listing ? "/" : "");
    var isInput = /^inputs\/./.test(above) && JSON.stringify(inputs).indexOf(JSON.stringify(it.basename)) > 0;
    if (isInput || own.indexOf(path) >= 0 || /^\..*\/$/.test(path)) return all;
    return all.concat(/^(in|out)puts\/([^/]+\/)?$/.test(path) ? unclaimed(it.listing, inputs, own, path) : it);
  }, []);
}

// `found` is the file of standard output and all that the tool left. `own` names our files among them.
function unlessNothing(found, own) {
  var isAny = found.some(function (it) { return it.class === "File" && own.indexOf(it.basename) < 0; });
  if (!isAny && !found[0].size) throw new Error("The tool wrote none of its outputs.");
  return found[0];
}
