#!/usr/bin/env node
const { join } = require("node:path");
const { loadCli, saveCodeCaches } = require("./load.cjs");

const args = process.argv.slice(2);
loadCli()
  .main(args, join(__dirname, "worker.cjs"))
  .then((status) => {
    process.exitCode = status;
    // Another version of Node rejects the compiled code. A conversion has compiled what the next ones will need.
    const hasConverted = status === 0 && args.some((arg) => /^(-i|--input)/.test(arg));
    if (hasConverted) saveCodeCaches((script) => script.cachedDataRejected === true);
  });
