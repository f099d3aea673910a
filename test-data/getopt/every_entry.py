#!/usr/bin/env jython
# -*- coding: utf-8 -*-
"""Writes down the values that it was given.

It declares each kind of entry, and is Python 2: GGO(options=[]) here is no call.
"""
import json

from galaxygetopt.ggo import GalaxyGetOpt as GGO
from galaxygetopt.outputfiles import OutputFiles

# Nor is this: GGO(
opts = GGO(
    options=[
        ['reads|r', 'Reads to look at', {'validate': 'File/Input', 'required': True, 'file_format': ['fasta', 'Genbank']}],
        ['regions', 'Regions', {'validate': 'File/Input', 'multiple': True, 'file_format': ['interval']}],
        ['quick|q', 'Be quick'],
        ['loud', 'Be ' 'loud', {}],
        ['always', 'On for good', {'validate': 'Flag', 'default': True}],
        [],
        ['Numbers & limits'],
        ['count|c', 'How ' + 'many', {'validate': 'Int', 'min': -5, 'max': 0x10, 'default': 010}],
        ['seed', 'Seed', {'validate': 'Int'}],
        ['shift', 'Shift', {'validate': 'Float', 'min': -1, 'max': 1., 'default': .5}],
        ['sizes', 'Sizes', {'validate': 'Int', 'multiple': True, 'default': [1L, 2]}],
        ['Words'],
        ('title', u'Title \u00e9', {'validate': 'String', 'default': "it's\tmine"}),
        ['notes', 'Notes', {'validate': 'String', 'multiple': True}],
        ['strand', 'Strand', {
            'validate': 'Option',
            'options': {'+': 'Forward', '-': 'Reverse', '+,-': 'Both, in turn'},
            'default': '+,-',
        }],
        ['sure', 'Sure', {'validate': 'Option', 'options': {'True': 'Yes', 'False': 'No'}}],
        ['tags', 'Features', {'validate': 'Genomic/Tag', 'multiple': True, 'default': 'CDS'}],
        ['secret', 'For experts', {'validate': 'String', 'hidden': True, 'default': None}],
    ],
    outputs=[
        ['seen', 'The values', {
            'validate': 'File/Output', 'required': True, 'default': 'seen.values',
            'data_format': 'text/plain', 'default_format': 'TXT',
        }],
        ['table', 'A table', {
            'validate': 'File/Output', 'required': True, 'default': 'table',
            'data_format': 'text/tabular', 'default_format': 'TSV_U',
        }],
    ],
    defaults={
        'appid': 'org.example.every_entry',
        'appname': 'Every entry',
        'appvers': '1.2',
        'appdesc': 'shows what it was given',
    },
    tests=[dict(name=name) for name in ()],
    doc=__doc__,
)
try:
    values = dict(opts.params())
except IOError, problem:
    print "cannot read: %s" % `problem`
    raise

values['reads'] = values['reads'].read()
values['regions'] = [handle.read() for handle in values['regions']]
seen = OutputFiles(name='seen', GGO=opts)
seen.CRR(data=json.dumps(values))
seen.varCRR(data='more\n', filename='further')
OutputFiles(name='table', GGO=opts).CRR(data={'sheet': {'header': ['a', 'b'], 'data': [['1', '2']]}})
