// Runs a wasm32-wasip1 program under Node.js: node wasi.mjs PROGRAM [ARGUMENT...]

import { readFileSync } from 'node:fs';
import { WASI } from 'node:wasi';

const args = process.argv.slice(2);
const wasi = new WASI({ version: 'preview1', args, env: process.env, returnOnExit: true });

// Debian's C library for WASI is too old to have these. As in later ones, no thread can start.
const ENOTSUP = 58;
const env = {};
for (const name of ['attr_init', 'attr_setstacksize', 'attr_destroy']) env[`pthread_${name}`] = () => 0;
for (const name of ['create', 'join', 'detach']) env[`pthread_${name}`] = () => ENOTSUP;

const imports = { env, wasi_snapshot_preview1: wasi.wasiImport };
process.exitCode = wasi.start((await WebAssembly.instantiate(readFileSync(args[0]), imports)).instance);
