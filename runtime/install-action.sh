#!/bin/bash
# Installs the action where the runner has put it. sqlite3 is a native addon, so it cannot be shipped as a bundle.
# Nothing is taken from a cache, which another job might have written.
# Usage: install-action.sh SQLITE
#   download  its prebuilt binary, which the lock file does not cover
#   compile   from the source that the lock file covers, in about two minutes
#   none      leave it out
set -euo pipefail
cd "$(dirname "$0")/.."

if [ ! -f dist/action.js ] || [ ! -d node_modules ]; then
  npm ci --omit=dev --ignore-scripts --no-audit --no-fund
  node_modules/.bin/esbuild 'src/**/*.ts' --outdir=dist --format=esm --target=es2023 --log-level=warning
fi

if [ "$1" = none ] || [ -f node_modules/sqlite3/build/Release/node_sqlite3.node ]; then exit 0; fi
if [ "$1" = compile ]; then
  # Node's headers lie beside it, so they need no download either.
  npm_config_nodedir=$(dirname "$(dirname "$(node -p process.execPath)")")
  export npm_config_nodedir JOBS=max
  cd node_modules/sqlite3 && npm run rebuild
else
  npm rebuild sqlite3
fi
