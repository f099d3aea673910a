<tool id="Search" name="Find" version="1.0" profile="16.04">
    <!-- This profile goes on after grep has found nothing. -->
    <command><![CDATA[
        grep
        #if $how.kind == "fixed":
            -F -e '$how.text'
        #else:
            -E -e '$pattern'
        #end if
        '$input' > '$found';
        echo 'searched for $title' >> '$found'
    ]]></command>
    <inputs>
        <param name="input" type="data" format="txt"/>
        <param name="title" type="text" value="something"/>
        <conditional name="how">
            <param name="kind" type="select">
                <option value="fixed">Text</option>
                <option value="pattern">Pattern</option>
            </param>
            <when value="fixed">
                <param name="text" type="text">
                    <sanitizer>
                        <valid initial="string.printable"><remove value="'"/></valid>
                        <mapping initial="none"><add source="'" target="'&quot;'&quot;'"/></mapping>
                    </sanitizer>
                </param>
            </when>
            <when value="pattern">
                <param name="pattern" type="text" value="^a"><validator type="length" min="1"/></param>
            </when>
        </conditional>
    </inputs>
    <outputs>
        <data name="found" format="txt"/>
    </outputs>
</tool>
