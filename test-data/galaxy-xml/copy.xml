<tool id="copy" name="Copy a dataset" version="1.0" profile="24.2">
    <command>cat '$input' > '$output'</command>
    <inputs>
        <param name="input" type="data" format="txt" label="Text"/>
    </inputs>
    <outputs>
        <data name="output" format="txt"/>
    </outputs>
</tool>
