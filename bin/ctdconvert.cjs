#!/usr/bin/env node
const { main } = require("./load.cjs").loadCli();

main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
