#!/usr/bin/env node
const { cli } = require("./load.cjs").load();

cli.main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
