// Puts the library into a fresh Pyodide. `archive` gives a zip file's bytes, or a promise of them.
export async function install(python, archive) {
  // The collector would only slow the imports down, since all that they make is kept.
  python.runPython("import gc, site, sys; gc.disable()");
  // FLINT's shared libraries must be real files. The rest is imported straight from its archive.
  python.FS.writeFile("/flint.zip", await archive("flint"), { canOwn: true });
  python.runPython(`
import os, zipfile
with zipfile.ZipFile("/flint.zip") as archive:
    archive.extractall(site.getsitepackages()[0])
os.remove("/flint.zip")
sys.path_importer_cache.clear()
import flint`);
  for (const name of ["sympy", "package"]) {
    python.FS.writeFile(`/${name}.zip`, await archive(name), { canOwn: true });
    python.runPython(`sys.path.append("/${name}.zip")`);
  }
  python.runPython("import answers; gc.freeze(); gc.enable()");
}
