<tool id="reformat" name="Change the separator" version="1.0" profile="24.2">
    <command><![CDATA[
        mkdir 'some where' && cd 'some where' &&
        #set $separator = {"comma": ",", "blank": " "}[str($style)]
        sh -c 'tr "\t" "$separator" < $table > $changed' &&
        echo "wrote \$(awk 'END { print NR }' '$table') rows as $changed.ext" > log.txt &&
        cp log.txt '$log'
    ]]></command>
    <inputs>
        <param name="table" type="data" format="tabular"/>
        <param name="style" type="select">
            <option value="blank">Blanks</option>
            <option value="comma">Commas</option>
        </param>
    </inputs>
    <outputs>
        <data name="changed" format="txt">
            <change_format><when input="style" value="comma" format="csv"/></change_format>
        </data>
        <data name="log" format="txt"/>
    </outputs>
</tool>
