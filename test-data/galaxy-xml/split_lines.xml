<tool id="split_lines" name="Split into parts" version="1.0" profile="24.2">
    <!-- Neither the glob nor the discovery may find the listing. -->
    <command>split -l $lines --additional-suffix=.txt '$input' part_ &amp;&amp; wc -l *.txt > '$listing'</command>
    <inputs>
        <param name="input" type="data" format="txt"/>
        <param name="lines" type="integer" value="2" min="1" max="1000"/>
    </inputs>
    <outputs>
        <data name="listing" format="txt"/>
        <collection name="parts" type="list">
            <discover_datasets pattern="__name_and_ext__" sort_by="reverse_name"/>
        </collection>
    </outputs>
</tool>
