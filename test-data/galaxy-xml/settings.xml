<tool id="settings" name="Show the settings" version="1.0" profile="24.2">
    <command>rm '$shown' &amp;&amp; cat '$json' note.txt > '$shown' &amp;&amp; printenv GREETING >> '$shown'</command>
    <environment_variables>
        <environment_variable name="GREETING">it's \$HOME</environment_variable>
    </environment_variables>
    <configfiles>
        <inputs name="json"/>
        <configfile filename="note.txt">
$colour and $flavours, \${as typed}
</configfile>
    </configfiles>
    <inputs>
        <param name="origin" type="hidden" value="a [test]"/>
        <param name="colour" type="color" value="#AA00FF"/>
        <param name="flavours" type="select" multiple="true">
            <option value="sweet" selected="true">Sweet</option>
            <option value="sour &amp; hot">Sour and hot</option>
        </param>
        <section name="sizes" title="Sizes">
            <param name="ratio" type="float" value="1e-5"/>
            <param name="count" type="integer" optional="true"/>
        </section>
        <repeat name="notes" title="Note">
            <conditional name="what">
                <param name="kind" type="select"><option value="none"/><option value="text"/></param>
                <when value="text"><param name="text" type="text"><sanitizer sanitize="false"/></param></when>
            </conditional>
        </repeat>
    </inputs>
    <outputs>
        <data name="shown" format="txt"/>
    </outputs>
</tool>
