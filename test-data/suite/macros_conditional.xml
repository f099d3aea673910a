<macros>
    <token name="@TOOL_VERSION@">2.6.0</token>
    <token name="@GALAXY_VERSION@">1</token>
    <xml name="stdio">
        <stdio><exit_code range="1:" level="fatal"/></stdio>
    </xml>
    <xml name="requirements">
        <requirements>
            <requirement type="package" version="@TOOL_VERSION@">sifters</requirement>
            <yield/>
        </requirements>
    </xml>
    <xml name="references">
        <citations><citation type="doi">10.1000/183</citation></citations>
    </xml>
    <xml name="adv_opts_macro">
        <conditional name="adv_opts_cond">
            <param name="adv_opts_selector" type="select" label="For experts">
                <option value="basic">No</option>
                <option value="advanced">Yes</option>
            </param>
            <when value="basic"/>
            <when value="advanced"><yield/></when>
        </conditional>
    </xml>
</macros>
