// Each of the items as one word for the shell.
def quote(items) {
    [items].flatten().collect { item -> "'" + item.toString().replace("'", "'\\''") + "'" }.join(' ')
}

// The items of a setting, as text.
def itemsOf(setting, otherwise) {
    setting == null ? otherwise : [setting].flatten().collect { item -> item.toString() }
}

// The format that was asked for, or else that of the model, or else the first.
def formatOf(formats, wanted, model = []) {
    def name = (wanted ? ".${wanted}".replaceAll('[\'"]', '') : [model].flatten().take(1).join('')).toLowerCase()
    def found = formats.findAll { format -> name.endsWith('.' + format.toLowerCase()) }.max { format -> format.size() }
    found ?: (wanted ? error("${wanted} is none of the formats ${formats.join(', ')}") : formats[0])
}

// The names of files without their extensions. If two are alike, all are numbered.
def stemsOf(files) {
    def stems = files.collect { one -> one.toString().tokenize('/').last().replaceFirst('(?!^)(\\.\\w+)?\\.(gz|bz2|bgzf)$|(?!^)\\.\\w+$', '') }
    stems.toUnique() == stems ? stems : stems.withIndex(1).collect { stem, number -> "${stem}_${number}" }
}

// The files that are no companion of another. A pattern follows a file's name, or with ^ replaces its extension.
def mainFiles(patterns, files) {
    def companions = files.collect { one -> one.toString() }.collectMany { name ->
        patterns.collect { end -> end.startsWith('^') ? name.replaceFirst('\\.[^./]*$', '') + end.drop(1) : name + end } - [name]
    }
    files.findAll { one -> !companions.contains(one.toString()) }
}

// What the paths of some files start with, up to a dot.
def prefixOf(files) {
    def paths = files.collect { one -> one.toString() }
    def length = paths ? (paths[0].size()..0).find { end -> paths.every { one -> one.startsWith(paths[0].take(end)) } } : 0
    def shared = paths ? paths[0].take(length) : ''
    paths.size() > 1 && shared in paths ? shared : shared.replaceFirst('\\.[^./]*$', '')
}
