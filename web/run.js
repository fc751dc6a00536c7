// Runs a Python script in Pyodide under Node.js: node run.js SCRIPT [--library] ARGUMENTS...
// With --library, Python starts as it does on the page. Of this computer's files it sees the
// checkout, at the same path.
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

import { install } from "./page/install.js";

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const parts = join(root, "build/site-parts");
const [script, ...words] = process.argv.slice(2);
const withLibrary = words[0] === "--library";

const { loadPyodide } = await import("../build/site-parts/node_modules/pyodide/pyodide.mjs");
const python = await loadPyodide(withLibrary ? { stdLibURL: join(parts, "stdlib.zip") } : {});
python.mountNodeFS(root, root);
try {
  if (withLibrary) await install(python, (name) => readFileSync(join(parts, `${name}.zip`)));
  python.pyimport("sys").argv = python.toPy([resolve(script), ...words.slice(Number(withLibrary))]);
  python.runPython("import runpy, sys; runpy.run_path(sys.argv[0], run_name='__main__')");
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
