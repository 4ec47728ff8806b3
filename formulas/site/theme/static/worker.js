// Python, with the package and the SymPy of this build. It answers one request at a time.
//
// Compiling SymPy takes longer than starting Python. So bytecode is used if the site has it, and
// else is kept in the browser's cache as it is compiled. Both lie in the build's own folder.

// One for each site of a host, and the same for all its builds.
const CACHE = `edition-python ${new URL("../_static/", import.meta.url).pathname}`;

let python = null;
let namespace = null;

const own = (name) => new URL(name, import.meta.url).href;
const fail = (error) => postMessage({ failure: String(error.message).trim().split("\n").at(-1) });
const reportDownload = () =>
  postMessage({ progress: "Loading Python (1 of 2)…", fraction: 0.1, isDownloading: true });

// If a part of Pyodide is missing or broken, it only logs that and then waits for ever. So while it
// loads, these two stand in for the browser's functions, and tell the page.
const [plainFetch, plainInstantiate] = [fetch, WebAssembly.instantiateStreaming];

async function watchedFetch(address, options) {
  const coming = plainFetch(address, options).then((response) => {
    if (!response.ok) throw new Error(`${response.status} for ${address}`);
    return response;
  });
  const watcher = new WritableStream({ write: reportDownload });
  coming.then((response) => response.clone().body.pipeTo(watcher)).catch(fail);
  return coming;
}

async function watchedInstantiate(coming, imports) {
  const [response, type] = [await coming, "application/wasm"];
  const isTyped = response.headers.get("Content-Type") === type; // not every host knows it
  const typed = isTyped
    ? response
    : new Response(response.body, { headers: { "Content-Type": type } });
  return plainInstantiate(typed, imports).catch(fail);
}

/** The cache, rid of what other builds have left there; or null where there is none. */
async function cacheFor(address) {
  try {
    const cache = await caches.open(CACHE);
    for (const kept of await cache.keys()) if (kept.url !== address) await cache.delete(kept);
    return cache;
  } catch {
    return null;
  }
}

async function start({ runtime, compiled }) {
  reportDownload();
  const [sources, bytecode] = [own("python.zip"), own("bytecode.zip")];
  const stdLibURL = compiled ? own("python_stdlib.zip") : `${runtime}python_stdlib.zip`;
  const cache = await cacheFor(bytecode);
  const kept = await cache?.match(bytecode);
  [self.fetch, WebAssembly.instantiateStreaming] = [watchedFetch, watchedInstantiate];
  const [pyodide, content] = await Promise.all([
    import(`${runtime}pyodide.mjs`).then(({ loadPyodide }) =>
      loadPyodide({ indexURL: runtime, stdLibURL }),
    ),
    kept?.arrayBuffer() ?? fetch(compiled ? bytecode : sources).then((zip) => zip.arrayBuffer()),
  ]);
  [self.fetch, WebAssembly.instantiateStreaming] = [plainFetch, plainInstantiate];
  postMessage({ progress: "Starting SymPy (2 of 2)…", fraction: 0.5 });
  pyodide.unpackArchive(content, "zip", { extractDir: "/edition" });
  pyodide.runPython("import gc; gc.set_threshold(50_000)"); // SymPy makes little garbage
  pyodide.runPython("import sys; sys.path.insert(0, '/edition'); sys.dont_write_bytecode = False");
  const packing = pyodide.pyimport("formulas.site.bytecode");
  if (kept || compiled) packing.fall_back_on(sources);
  const page = pyodide.pyimport("formulas.site.live");
  let packed = 0;
  const keep = async () => {
    if (compiled || !cache || packing.compiled_here() === packed) return;
    packed = packing.compiled_here();
    await cache.put(bytecode, new Response(packing.pack().toJs())).catch(() => {});
  };
  python = { pyodide, page, keep };
  postMessage({});
}

async function answer({ code, fresh, call, equation, formula }) {
  const { pyodide, page, keep } = python;
  if (fresh) namespace = pyodide.toPy({});
  const result = call ? page[call](equation, formula) : page.run(code, namespace);
  if (!fresh) await keep();
  postMessage(JSON.parse(result));
}

self.onmessage = ({ data }) => (data.start ? start(data.start) : answer(data)).catch(fail);
