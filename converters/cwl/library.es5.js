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

// A folder for each file, which is empty if the file came earlier, also as a companion.
// A new name would part a file from its companions.
function apart(files, extensions, earlier) {
  return [].concat(files || []).map(function (file, index, all) {
    var isNew = JSON.stringify([earlier, all.slice(0, index)]).indexOf(JSON.stringify(file.location)) < 0;
    if (!(file.secondaryFiles || []).length) file.basename = place("", file.basename, extensions).slice(1);
    return { class: "Directory", basename: "_" + index, listing: isNew ? [file] : [] };
  });
}

function whoseName(files, pattern, matches) {
  return [].concat(files || []).filter(function (file) { return pattern.test(file.basename) === matches; });
}

// Without this mark, cwltool would deliver the original of a file that it copied as part of a writable folder.
function writable(files) {
  (files || []).forEach(function (file) { file.writable = true; });
  return files;
}

// The files of a list, in its order. The tool may have added an extension, or written as many under other names.
// Among the names a and a.1, the file a.1.txt belongs to the longer.
function allWritten(entries, paths, isRequired) {
  var files = entries.filter(function (entry) { return entry.class === "File"; });
  var starts = paths.map(function (path) { return path.split("/").pop() + "."; });
  var owners = files.map(function (file) {
    return starts.filter(function (start) { return (file.basename + ".").indexOf(start) === 0; }).sort().pop();
  });
  var own = starts.map(function (start) { return files[owners.indexOf(start)]; }).filter(Boolean);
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
    var isInput = /^inputs\/./.test(above) && JSON.stringify(inputs).indexOf(JSON.stringify(above + it.basename).slice(1)) > 0;
    if (own.indexOf(path) >= 0 || /^\..*\/$/.test(path)) return all;
    return all.concat(/^(in|out)puts\/([^/]+\/)?(_\d+\/)?$/.test(path) ? unclaimed(it.listing, inputs, own, path) : isInput ? [] : it);
  }, []);
}

// Standard output, unless it is empty and nothing else was found but the parameter file.
function unlessNothing(found, printed, parameters) {
  var files = found.filter(function (entry) { return entry.class === "File" && entry.basename !== parameters; });
  if (files.length === 1 && files[0].size === 0) throw new Error("The tool wrote none of its outputs.");
  return files.filter(function (file) { return file.basename === printed; })[0];
}
