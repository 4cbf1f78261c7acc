// What build.js supplies.

declare const WORKER_SCRIPT: string;
/** The WebAssembly module, in gzip and then base64. */
declare const PACKED_MODULE: string;

declare module "*.txt" {
  const text: string;
  export default text;
}
