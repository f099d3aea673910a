<tool id="merge" name="Merge datasets" version="1.0" profile="24.2">
    <command><![CDATA[
        #set $names = []
        #for $number, $part in enumerate($parts, 1)
            #set $name = "part_%02d.%s" % ($number, $part.ext)
            ln -s '$part' $name &&
            #silent $names.append($name)
        #end for
        tail -v -n +1 ${" ".join($names)} #if $footer then $footer else "" # | grep -v '^==> /' > '$merged' &&
        #if $sizes
            wc -c #echo " ".join($names) # > '$sizes' &&
        #end if
        echo "lines go ${'to a file' if $lines else 'nowhere as %s, %s' % ($lines, $lines.file_name)}" >> '$merged'
    ]]></command>
    <inputs>
        <param name="parts" type="data" format="txt,tabular" multiple="true"/>
        <param name="footer" type="data" format="txt" optional="true"/>
        <param name="reports" type="select" multiple="true">
            <option value="sizes" selected="true">Sizes</option>
            <option value="lines">Lines</option>
        </param>
    </inputs>
    <outputs>
        <data name="merged" format="txt"/>
        <data name="sizes" format="txt"><filter>reports and "sizes" in reports</filter></data>
        <data name="lines" format="txt"><filter>"lines" in reports</filter></data>
    </outputs>
</tool>
