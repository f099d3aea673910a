<tool id="deal" name="Deal lines into a pair" version="1.0" profile="24.2">
    <command><![CDATA[
        #for $hand, $remainder in [($pair.forward, 1), ($pair['reverse'], 0)]
            cat ${" ".join(["'%s'" % $text for $text in $texts])} | awk 'NR % 2 == $remainder' > '$hand' &&
        #end for
        true
    ]]></command>
    <inputs>
        <param name="texts" type="data_collection" collection_type="list" format="txt"/>
    </inputs>
    <outputs>
        <collection name="pair" type="paired">
            <data name="forward" format="txt"/>
            <data name="reverse" format="tabular"/>
        </collection>
    </outputs>
</tool>
