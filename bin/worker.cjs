// A further thread of a large conversion.
require("./load.cjs").loadCli().work();
