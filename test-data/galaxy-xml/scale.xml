<tool id="scale_column" name="Scale a column" version="1.0" profile="24.2">
    <command>awk -f '$program' '$table' > '$scaled'</command>
    <configfiles>
        <configfile name="program"><![CDATA[
BEGIN { FS = OFS = "\t"; print "factor $factor", "offset $offset" }
#if $skip.header
NR <= $skip.lines { next }
#end if
{ \$(2) = \$2 * $factor + ${offset or 0}; print }
]]></configfile>
    </configfiles>
    <inputs>
        <param name="table" type="data" format="tabular"/>
        <param name="factor" type="float" value="2"/>
        <param name="offset" type="float" optional="true"/>
        <conditional name="skip">
            <param name="header" type="boolean" truevalue="yes" falsevalue="no" checked="true"/>
            <when value="yes"><param name="lines" type="integer" value="1"/></when>
            <when value="no"/>
        </conditional>
    </inputs>
    <outputs>
        <data name="scaled" format="tabular"/>
    </outputs>
</tool>
