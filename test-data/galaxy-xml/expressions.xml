<tool id="expressions" name="Python and Cheetah" version="1.0" profile="22.05">
    <!-- Only rendered, never run. A configfile shows every blank that Cheetah writes. -->
    <command><![CDATA[
        echo '$text
            goes on' a \
        b

        #if $switch# on #else# off #end if#$number
    ]]></command>
    <configfiles>
        <configfile name="printed"><![CDATA[
$text|$word|$number|$ratio|$switch|$checked|$unsure|$choice|$choices|$file|$files|$columns|$column|$hidden
$text.value|$word.value|$number.value|$ratio.value|$switch.value|$checked.value|$choice.value|$file.ext|$pair.reverse.ext
${str($word.value)} ${None} ${True} ${1.0} ${1e100} ${-7 // 2} ${-7 % 3} ${7 / 2} ${2 * 1.5} ${-(1 + 2) * 3} $(1 + 1) $[2]
${text.strip().upper()} $text.lower ${str($text)[1:-1]} ${len(str($text))} ${len($text.value)} ${$text.split(",")[-1]}
${"|".join($text.split())} ${text.replace("t", "$&")} ${text.strip(" end")} ${text.find("😀")} ${"/".join($text.rsplit(" ", 2))}
${"{}-{{}}-{}".format($number, $choice)} ${"%s%%%03d" % ($switch, 7)} ${text.startswith((" it", "w"))} ${"é\x41\n" r"\n" '''q'''}
#import re
#from os.path import splitext
#import shlex
${re.sub(r"[^\w\-.]+", "_", $text.value)} ${re.sub("(i)(t)|\s$", r"\2$\1", $text.value)} ${shlex.quote($text.value)}
${splitext("a.b/.c.d.e")[0]} $os.path.basename("a/b.c") ${os.path.join("a", "b/", "c")} $choice.__str__
]]></configfile>
        <configfile name="compared"><![CDATA[
${bool($text)} ${bool($number)} ${bool($ratio)} ${bool($choice)} ${bool($choices)} ${bool($file)} ${bool($files)} ${bool($unsure)}
${$number == ""} ${$number == 7} ${$number == "7"} ${$number == None} ${$number is None} ${$ratio != 1} ${str($number) != ""}
${$text == ""} ${$text == None} ${$word == None} ${$word == "word"} ${"word" in $word} ${"or" in str($word)}
${$switch == "--on"} ${$switch == ""} ${$switch == "yes"} ${$switch == "other"} ${$switch == True} ${$unsure == False} ${$checked != "true"}
${$choice == ""} ${$choice == "None"} ${$choice == None} ${$choice == "a;b"} ${$choice == "aXb"} ${$choice in ["c", "d", "aXb"]} ${$choice.value == "a;b"}
${$choices == ""} ${$choices == "x,y"} ${"x" in $choices} ${"y z" not in str($choices).split(",")} ${$column == "2"} ${$column == 2}
${$file == "None"} ${str($file) == "None"} ${$file != None} ${$file.is_of_type("fastq", "gff")} ${len($files)}
${bool(not $switch or $checked)} ${bool(not $switch and $checked or not $number == 7)} ${0 < int($number or 3) <= 7} ${$word or $choice or "neither"}
$varExists("group.inner.depth") $varExists("$group.same") $varExists("nothing")
]]></configfile>
        <configfile name="directives"><![CDATA[
## A comment, with 'quotes' and {braces
  ####
text ## after text
  #* a long
  comment *#
a #* short *# b \$word \#if \\$number $ $1 $$number # #notadirective `\` inputs.nothing \$(inputs.nothing)
    #if $switch ## why
  one
    #elif $checked:
  two #slurp
    #else if $number
  three #
    #else
        #pass
    #end if this is dropped
  #if $choice: short $choice
#raw
  $raw #if
#end raw
#set $kept = $file
#set $mixed = "fixed"
#if $switch
    #set $mixed = $ratio
    #set $word = "in place of the input"
#end if
$kept $kept.ext $mixed $word
#set $total = 0
#for $at, $one in enumerate($choices)
    #if $one == "x"
        #continue
    #end if
    #set $total += $at + 1
    $one#if $at# and#end if
#end for
#for $one in $files
    $one $one.ext $total
    #break
#end for
#set $first, $second = (1, "b")
#for $key, $letter in {"k": "a", "l": $second}.items()
    $key$letter${{"k": 1}.get($key, "none")}$first
#end for
#if $group.kind != "none"
    $same $group.same
    #if $group.kind == "number" and $group.inner.deep
        $depth
    #end if
#end if
#if $number == 1
    #raise Exception("One is not allowed.")
#end if
#if $checked and $switch
    $group.same
#end if
]]></configfile>
    </configfiles>
    <inputs>
        <param name="text" type="text"/>
        <param name="word" type="text" optional="true"/>
        <param name="hidden" type="hidden" value="a'b"/>
        <param name="number" type="integer" optional="true"/>
        <param name="ratio" type="float" value="0"/>
        <param name="switch" type="boolean" truevalue="--on" falsevalue=""/>
        <param name="checked" type="boolean" checked="true"/>
        <param name="unsure" type="boolean" optional="true"/>
        <param name="choice" type="select" optional="true"><option value="a;b"/><option value="c"/><option value=""/></param>
        <param name="choices" type="select" multiple="true"><option value="x"/><option value="y"/><option value="y z@"/></param>
        <param name="table" type="data" format="tabular"/>
        <param name="column" type="data_column" data_ref="table" optional="true"/>
        <param name="columns" type="data_column" data_ref="table" multiple="true" optional="true"/>
        <param name="file" type="data" format="txt,fastqsanger,gff3,bed" optional="true"/>
        <param name="files" type="data" format="txt" multiple="true" optional="true"/>
        <param name="pair" type="data_collection" collection_type="paired" format="txt"/>
        <conditional name="group">
            <param name="kind" type="select"><option value="none"/><option value="number"/><option value="switch"/></param>
            <when value="number">
                <param name="same" type="float" value="3"/>
                <conditional name="inner">
                    <param name="deep" type="boolean"/>
                    <when value="true"><param name="depth" type="integer" value="2"/></when>
                </conditional>
            </when>
            <when value="switch"><param name="same" type="boolean" truevalue="y" falsevalue="n"/></when>
        </conditional>
    </inputs>
    <outputs>
        <data name="nothing_written" format="txt" from_work_dir="nothing"/>
    </outputs>
</tool>
