// Runs a wasm32-wasip1 program under Node.js: node wasi.mjs PROGRAM [ARGUMENT...]

import { readFileSync } from 'node:fs';
import { WASI } from 'node:wasi';

const args = process.argv.slice(2);
const wasi = new WASI({ version: 'preview1', args, env: process.env, returnOnExit: true });
const imports = { wasi_snapshot_preview1: wasi.wasiImport };
process.exitCode = wasi.start((await WebAssembly.instantiate(readFileSync(args[0]), imports)).instance);
