// Loads Python, and then answers one question at a time, away from the page's own thread.
import { install } from "./install.js";
import createPyodideModule from "./python/pyodide.asm.js";
import { loadPyodide } from "./python/pyodide.js";

async function get(path, options) {
  const response = await fetch(path, options);
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return response;
}

// Starts every download, and gives a promise of each file's unpacked bytes.
function download(files) {
  const total = Object.values(files).reduce((sum, file) => sum + file.size, 0);
  let done = 0;
  const unpacked = async ({ path }) => {
    const counter = new TransformStream({
      transform(chunk, stream) {
        done += chunk.length;
        postMessage({ type: "progress", done, total });
        stream.enqueue(chunk);
      },
    });
    const { body } = await get(path);
    const stream = body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
    return new Uint8Array(await new Response(stream).arrayBuffer());
  };
  return Object.fromEntries(Object.entries(files).map(([name, file]) => [name, unpacked(file)]));
}

async function start() {
  const { files, info } = await (await get("python/files.json", { cache: "no-cache" })).json();
  const bytes = download(files);
  Promise.all(Object.values(bytes)).catch(fail);
  // From here on the worker fetches nothing: Pyodide's two requests are met from the downloads.
  self.fetch = async (address) => {
    if (String(address).endsWith("/python_stdlib.zip")) return new Response(await bytes.stdlib);
    if (!String(address).endsWith("/pyodide.asm.wasm")) throw new Error(`${address} is not shipped`);
    return new Response(await bytes.wasm, { headers: { "Content-Type": "application/wasm" } });
  };
  // Pyodide would wait for ever in a browser that is too old to compile it.
  const { instantiateStreaming } = WebAssembly;
  WebAssembly.instantiateStreaming = (...given) => instantiateStreaming(...given).catch(fail);
  const python = await loadPyodide({
    indexURL: new URL("python/", location).href,
    lockFileContents: { info, packages: {} },
    createPyodideModule,
  });
  await install(python, (name) => bytes[name]);
  for (const name in bytes) delete bytes[name];
  const { answer } = python.pyimport("answers");
  onmessage = ({ data }) => {
    try {
      postMessage({ type: "answer", answer: JSON.parse(answer(JSON.stringify(data))) });
    } catch (error) {
      fail(error);
    }
  };
  postMessage({ type: "ready" });
}

function fail(error) {
  postMessage({ type: "failed", reason: String(error?.message ?? error) });
}

start().catch(fail);
