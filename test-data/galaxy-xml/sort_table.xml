<tool id="sort_table" name="Sort a table" version="@FULL_VERSION@" profile="24.2" license="MIT">
    <description>by its columns</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <requirements>
        <requirement type="package" version="9.5">coreutils</requirement>
    </requirements>
    <command><![CDATA[
        @PLAIN_LOCALE@
        sort $more.stable $more.unique
        ## Each key is one column.
        #for $key in $sort_keys
            -k ${key.column},${key.column}$key.order
        #end for
        '$table'
        #if str($more.limit)
            | head -n $more.limit
        #end if
        > '$sorted'
    ]]></command>
    <inputs>
        <expand macro="text_input" name="table" format="tabular"/>
        <repeat name="sort_keys" title="Key" min="1" max="3">
            <param name="column" type="data_column" data_ref="table" label="Column"/>
            <expand macro="order" default="Alphabetical">
                <token name="more"><option value="n">Rising numbers</option></token>
                <option value="nr">Falling numbers</option>
            </expand>
        </repeat>
        <section name="more" title="More options">
            <param argument="--stable" type="boolean" truevalue="--stable" falsevalue="" checked="true" label="Keep the order of equal rows"/>
            <param argument="--unique" type="boolean" truevalue="--unique" falsevalue="" label="Drop equal rows"/>
            <param name="limit" type="integer" min="0" optional="true" label="Most rows"/>
        </section>
    </inputs>
    <outputs>
        <data name="sorted" format_source="table" label="${tool.name} on ${on_string}"/>
    </outputs>
    <tests>
        <test>
            <param name="table" value="fruit.tsv" ftype="tabular"/>
            <repeat name="sort_keys">
                <param name="column" value="2"/>
                <param name="order" value="nr"/>
            </repeat>
            <section name="more">
                <param name="stable" value="false"/>
                <param name="limit" value="1"/>
            </section>
            <output name="sorted" ftype="tabular">
                <assert_contents>
                    <has_n_lines n="1"/>
                    <has_text text="pear"/>
                </assert_contents>
            </output>
        </test>
    </tests>
    <help><![CDATA[
What it does
============

Sorts with ``sort``, from `coreutils <https://www.gnu.org/software/coreutils/>`_::

    pear  12
    fig   3

.. note:: The locale is C.
    ]]></help>
    <citations>
        <citation type="doi">doi:10.1000/182</citation>
    </citations>
</tool>
