<tool id="count_words" name="Count words" version="1.0" profile="24.2">
    <command><![CDATA[
        mkdir results && ln -s '$counts' results/counts.tsv &&
        '$__tool_directory__/count_words.sh' '$input' $least > results/counts.tsv
    ]]></command>
    <inputs>
        <param name="input" type="data" format="txt"/>
        <param name="least" type="integer" value="1"/>
    </inputs>
    <outputs>
        <data name="counts" format="tabular"/>
    </outputs>
</tool>
