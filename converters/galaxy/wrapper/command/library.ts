import { GENERIC_DATATYPES } from "../../../../src/formats/datatypes.js";
import { pythonList } from "../../../../src/syntax/cheetah.js";
import { LIST_ITEM, QUOTED_PART } from "../../../../src/syntax/list-field.js";

/** The Cheetah functions of a wrapper. All that they write for the shell passes through `ctd_quote`. */
export const CHEETAH_LIBRARY = {
  ctd_values: `
#def ctd_values(field)
    #set value = getattr(field, 'value', field)
    #if isinstance(value, list)
        #return [str(item) for item in value]
    #end if
    #return [] if value is None or value == '' else [value if isinstance(value, str) else str(field)]
#end def`,
  ctd_split: String.raw`
#def ctd_split(field)
    #set items = re.finditer(r'${LIST_ITEM}', ''.join(self.ctd_values(field)))
    #return [re.sub(r'${QUOTED_PART}', r'\1\2', item[1]) if item[1] else item[0] for item in items]
#end def`,
  ctd_unless: `
#def ctd_unless(field, default)
    #set values = self.ctd_values(field)
    #return [] if list(map(type(default[0]), values)) == default else values
#end def`,
  ctd_quote: String.raw`
#def ctd_quote(*words)
    ## Galaxy turns line breaks in a command into spaces.
    #return shlex.join(map(str, words)).replace('\n', "'\x24'\\n''").replace('\r', "'\x24'\\r''")
#end def`,
  ctd_words: `
#def ctd_words(field)
    #return self.ctd_quote(*self.ctd_values(field))
#end def`,
  ctd_option: `
#def ctd_option(name, field)
    #set values = self.ctd_values(field)
    #return self.ctd_quote(name, *values) if values else ''
#end def`,
  ctd_repeated: `
#def ctd_repeated(name, field)
    #return ' '.join([self.ctd_quote(name, value) for value in self.ctd_values(field)])
#end def`,
  ctd_joined: `
#def ctd_joined(name, field)
    #return self.ctd_quote(*[name + '=' + value for value in self.ctd_values(field)])
#end def`,
  ctd_dashed: `
#def ctd_dashed(field)
    #return any([value.startswith('-') for value in self.ctd_values(field)])
#end def`,
  ctd_datasets: `
#def ctd_datasets(field)
    #return [dataset for dataset in (field if isinstance(field, list) else [field]) if dataset]
#end def`,
  ctd_name: `
#def ctd_name(dataset, separator)
    #set name = dataset.element_identifier
    #set parts = str(getattr(name, 'unsanitized', name)).encode()[-200:].decode(errors='ignore').split('/')
    #return separator.join([part if part.strip('.') else '_' for part in parts])
#end def`,
  ctd_extension: `
#def ctd_extension(names, extensions)
    #set found = [extension for extension in extensions if names and names[0].lower().endswith('.' + extension.lower())]
    #return max(found, key=len, default='')
#end def`,
  ctd_stage: String.raw`
#def ctd_stage(field, folder, extensions)
    #set paths = []
    #for dataset in self.ctd_datasets(field)
        #set name = self.ctd_name(dataset, '_')
        #set fitting = extensions.get(str(dataset.ext)) or sum(extensions.values(), [])
        #set kept = sum(extensions.values(), []) if str(dataset.ext) in ${pythonList([...GENERIC_DATATYPES])} else fitting + extensions.get('data', [])
        #if fitting and not self.ctd_extension([name], kept)
            #set name += '.' + fitting[0]
        #elif str(dataset.ext) != 'data' and not re.search(r'\.[\w+-]+\Z', name)
            #set name += '.' + str(dataset.ext)
        #end if
        #silent paths.append('/'.join([folder, str(len(paths)), name] if isinstance(field, list) else [folder, name]))
    #end for
    #return paths
#end def`,
  ctd_stage_together: `
#def ctd_stage_together(field, folder)
    #return [folder + '/' + self.ctd_name(dataset, '/') for dataset in self.ctd_datasets(field)]
#end def`,
  ctd_prefix: String.raw`
#def ctd_prefix(paths)
    #set shared = os.path.commonprefix(paths)
    #return [shared if shared in paths and len(paths) > 1 else re.sub(r'\.[^./]*\Z', '', shared)] if paths else []
#end def`,
  ctd_mkdir: `
#def ctd_mkdir(paths)
    #return 'mkdir -p %s &&' % self.ctd_quote(*map(os.path.dirname, paths)) if paths else ''
#end def`,
  ctd_link: `
#def ctd_link(field, paths, how='ln -s')
    #set links = [how + ' %s &&' % self.ctd_quote(*pair) for pair in zip(self.ctd_datasets(field), paths)]
    #return ' '.join([self.ctd_mkdir(paths)] + links)
#end def`,
  ctd_link_parts: `
#def ctd_link_parts(field, paths, parts)
    #set links = []
    #for dataset, path in zip(self.ctd_datasets(field), paths)
        #for name, extension in parts.get(str(dataset.ext), {}).items()
            #set source = os.path.join(str(dataset.extra_files_path), name)
            #silent links.append('ln -sf %s &&' % self.ctd_quote(source, os.path.splitext(path)[0] + '.' + extension))
        #end for
    #end for
    #return ' '.join(links)
#end def`,
  ctd_stems: String.raw`
#def ctd_stems(paths)
    #set stems = []
    #for path in paths
        #set stem = re.sub(r'(?!^)(\.\w+)?\.(gz|bz2|bgzf)\Z|(?!^)\.\w+\Z', '', os.path.basename(path))
        #while stem in stems
            #set stem += '_%d' % (len(stems) + 1)
        #end while
        #silent stems.append(stem)
    #end for
    #return stems
#end def`,
  ctd_numbered: `
#def ctd_numbered(stems, count)
    #return [stems[index] if index < len(stems) else '%s_%d' % (stems[0], index + 1) for index in range(int(str(count)))]
#end def`,
  ctd_list: `
#def ctd_list(folder, stems, extension, datatypes)
    #set suffix = '.' + extension if extension else ''
    #return ['%s/%05d/%s/%s%s' % (folder, index + 1, datatypes.get(extension, 'data'), stem, suffix) for index, stem in enumerate(stems)]
#end def`,
  ctd_move: `
#def ctd_move(paths, target)
    #return '&& if [ -e {0} ]; then mv {0} {1}; fi'.format(self.ctd_quote(*paths), self.ctd_quote(target)) if paths else ''
#end def`,
  ctd_keep_parts: `
#def ctd_keep_parts(paths, dataset, parts)
    #set steps = []
    #for path in paths
        #for name, extension in parts.get(str(dataset.ext), {}).items()
            #set target = os.path.join(str(dataset.extra_files_path), name)
            #silent steps.append('&& %s cp %s' % (self.ctd_mkdir([target]), self.ctd_quote(os.path.splitext(path)[0] + '.' + extension, target)))
        #end for
    #end for
    #return ' '.join(steps)
#end def`,
  ctd_item: `
#def ctd_item(name, kind, field)
    #set item = '<ITEM name=%s type="%s" value=%s/>'
    #return ''.join([item % (saxutils.quoteattr(name), kind, saxutils.quoteattr(value)) for value in self.ctd_values(field)])
#end def`,
  ctd_item_list: `
#def ctd_item_list(name, kind, field, even_if_empty)
    #set items = ''.join(['<LISTITEM value=%s/>' % saxutils.quoteattr(value) for value in self.ctd_values(field)])
    #return '<ITEMLIST name=%s type="%s">%s</ITEMLIST>' % (saxutils.quoteattr(name), kind, items) if items or even_if_empty else ''
#end def`,
};

export const CHEETAH_IMPORTS = {
  "os.path.": "#import os.path",
  "re.": "#import re",
  "shlex.": "#import shlex",
  "saxutils.": "#from xml.sax import saxutils",
};
