<macros>
    <token name="@VERSION@">1.0</token>
    <token name="@FULL_VERSION@">@VERSION@+galaxy0</token>
    <token name="@PLAIN_LOCALE@">export LC_ALL=C &amp;&amp;</token>
    <xml name="text_input" token_name="input" token_format="txt">
        <param name="@NAME@" type="data" format="@FORMAT@" label="Text"/>
    </xml>
    <xml name="order" tokens="default">
        <param name="order" type="select" label="Order">
            <option value="">@DEFAULT@</option>
            <yield name="more"/>
            <yield/>
        </param>
    </xml>
</macros>
