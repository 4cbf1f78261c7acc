// Joins the page, its scripts and the WebAssembly module into one file, which needs no server.
// Usage: node build.js MODULE.wasm PAGE.html

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const source = join(import.meta.dirname, "page");

/** @type {(entry: string, define?: Record<string, string>) => string} */
function bundle(entry, define = {}) {
  const { outputFiles } = buildSync({
    entryPoints: [join(source, entry)],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    loader: { ".txt": "text" },
    define,
  });
  return outputFiles.map((file) => file.text).join("");
}

/** @type {(text: string) => string} */
function hash(text) {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

const [module, page] = process.argv.slice(2);
if (module === undefined || page === undefined) throw new Error("usage: node build.js MODULE.wasm PAGE.html");

const script = bundle("main.ts", {
  WORKER_SCRIPT: JSON.stringify(bundle("worker.ts")),
  PACKED_MODULE: JSON.stringify(gzipSync(readFileSync(module), { level: 9 }).toString("base64")),
});
const style = bundle("style.css");
// The browser then refuses any other script, and any request.
const policy = [
  "default-src 'none'",
  `script-src ${hash(script)} 'wasm-unsafe-eval'`,
  `style-src ${hash(style)}`,
  "worker-src blob:",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const html = readFileSync(join(source, "index.html"), "utf8")
  .replace("<!-- policy -->", () => `<meta http-equiv="Content-Security-Policy" content="${policy}">`)
  .replace("<!-- style -->", () => `<style>${style}</style>`)
  .replace("<!-- script -->", () => `<script type="module">${script}</script>`);
mkdirSync(dirname(page), { recursive: true });
writeFileSync(page, html);
console.log(`${page}: ${Buffer.byteLength(html)} bytes, ${gzipSync(html).length} compressed`);
