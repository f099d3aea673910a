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

// `extensions` has the inputs to stage. A file that is given twice gets one place, since cwltool makes no second.
function staged(inputs, extensions) {
  var entries = {};
  Object.keys(extensions).forEach(function (id) {
    [].concat(inputs[id] || []).forEach(function (file, index) {
      var path = place("inputs/" + id + "." + index, file.basename, extensions[id]);
      entries[file.location] = entries[file.location] || { entryname: path, entry: file };
    });
  });
  return Object.keys(entries).map(function (location) { return entries[location]; });
}

function copied(entries) {
  return entries.map(function (one) { return { entryname: one.entryname, entry: one.entry, writable: true }; });
}

function together(files, folder) {
  return (files || []).map(function (file) { return { entryname: folder + "/" + file.basename, entry: file }; });
}

function secondaryPaths(entries) {
  return entries.reduce(function (paths, one) {
    var folder = one.entryname.replace(/[^\/]*$/, "");
    return paths.concat((one.entry.secondaryFiles || []).map(function (file) { return folder + file.basename; }));
  }, []);
}

// The file at a path. With `orAny`, one that the tool wrote in its place will do.
function written(entries, path, orAny) {
  var files = entries.filter(function (entry) { return entry.class === "File"; });
  var own = files.filter(function (file) { return path && file.basename === path.split("/").pop(); });
  return own[0] || (orAny && files[0]) || null;
}

function allWritten(entries, paths, isRequired) {
  var own = paths.map(function (path) { return written(entries, path); }).filter(Boolean);
  var others = entries.filter(function (entry) { return entry.class === "File" && own.indexOf(entry) === -1; });
  if (own.length === paths.length || !isRequired) return own;
  return own.length + others.length >= paths.length ? own.concat(others) : null;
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

// `claimed` holds paths, and the entries that staged the inputs. The working directory is the tool's home too.
function unclaimed(listing, claimed, folder) {
  return listing.reduce(function (found, entry) {
    var path = (folder || "") + entry.basename;
    var isClaimed = claimed.some(function (it) { return it && (it.entryname || it) === path; });
    if (isClaimed || (entry.listing && path[0] === ".")) return found;
    return found.concat(/^(in|out)puts(\/[^\/]+)?$/.test(path) ? unclaimed(entry.listing, claimed, path + "/") : entry);
  }, []);
}

// `found` is the file of standard output and the working directory. Staged inputs and our own files are no results.
function unlessNothing(found, stdoutName, parameterFileName) {
  var stdout = found.filter(function (entry) { return entry.class === "File"; })[0];
  var listing = found.filter(function (entry) { return entry.listing; })[0].listing.filter(function (entry) {
    if (entry.listing && entry.basename[0] === ".") return false;
    return ["inputs", stdoutName, parameterFileName].indexOf(entry.basename) === -1;
  });
  if (!stdout.size && !filesIn(listing).length) throw new Error("The tool wrote none of its outputs.");
  return stdout;
}
