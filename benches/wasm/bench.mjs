// Prints how many times faster quorem is, as WebAssembly, than num-bigint and than JavaScript's BigInt.
//
//     cd benches/wasm
//     RUSTFLAGS=-Ctarget-feature=+simd128 cargo build --release --target wasm32-unknown-unknown
//     node --no-liftoff bench.mjs target/wasm32-unknown-unknown/release/quorem_wasm_bench.wasm [LIMBS...]
//
// `--no-liftoff` starts with the optimised code that a long-running program ends up with.

import { strict as assert } from 'node:assert';
import { readFileSync } from 'node:fs';

const [path, ...asked] = process.argv.slice(2);
const sizes = asked.length ? asked.map(Number) : [1, 2, 4, 8, 16, 32, 100, 300, 1000, 10000];
const wasm = (await WebAssembly.instantiate(readFileSync(path))).instance.exports;
const ROUNDS = 15;
const SLICE_MS = 2;
const PRIME = 1000003n;

// A division is 2n limbs by n. BigInt has no call for both results, so it is timed for the quotient alone.
const operations = [
  { name: 'division', limbs: [2, 1], work: (a, b) => a / b, checksum: (a, b) => ((a / b) % PRIME) + ((a % b) % PRIME) },
  { name: 'product', limbs: [1, 1], work: (a, b) => a * b, checksum: (a, b) => (a * b) % PRIME },
  { name: 'printing', limbs: [1, 1], work: (a) => a.toString(), checksum: (a) => a % PRIME },
];

let state = 1n;
function operand(index, limbs) {
  const digits = Array.from({ length: 2 * limbs }, () => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 32n);
  });
  // Most divisors need normalising.
  digits.push((digits.pop() >>> 4) | (1 << 28));
  digits.forEach((digit) => wasm.push_digit(index, digit));
  return BigInt('0x' + digits.reverse().map((digit) => digit.toString(16).padStart(8, '0')).join(''));
}

function time(contender, repeats) {
  const start = performance.now();
  contender(repeats);
  return performance.now() - start;
}

// The least time of each contender for one operation. They take turns, and a different one starts each round.
function race(contenders) {
  const entries = contenders.map((contender) => {
    let repeats = 1;
    while (time(contender, repeats) < SLICE_MS) repeats *= 2;
    return { contender, repeats, least: Infinity };
  });
  for (let turn = 0; turn < ROUNDS * entries.length; turn++) {
    const entry = entries[(turn + Math.floor(turn / entries.length)) % entries.length];
    entry.least = Math.min(entry.least, time(entry.contender, entry.repeats) / entry.repeats);
  }
  return entries.map((entry) => entry.least);
}

const row = (cells) => console.log(`| ${cells.join(' | ')} |`);
row(['limbs', ...sizes]);
row(['---', ...sizes.map(() => '--:')]);
operations.forEach(({ name, limbs, work, checksum }, code) => {
  const times = sizes.map((size) => {
    const operands = limbs.map((factor, index) => operand(index, factor * size));
    wasm.set_operands();
    for (const byQuorem of [1, 0]) assert.equal(BigInt(wasm.run(code, byQuorem, 1, 1)), checksum(...operands));
    const results = [];
    const native = (repeats) => {
      for (let count = 0; count < repeats; count++) results[0] = work(operands[0], operands[1]);
    };
    return race([(repeats) => wasm.run(code, 1, repeats, 0), (repeats) => wasm.run(code, 0, repeats, 0), native]);
  });
  row([`${name}, µs`, ...times.map(([ours]) => Number((1000 * ours).toPrecision(3)))]);
  ['num-bigint', 'BigInt'].forEach((rival, index) => {
    row([`than ${rival}`, ...times.map((all) => `${(all[index + 1] / all[0]).toFixed(2)}×`)]);
  });
});
