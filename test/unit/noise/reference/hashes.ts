/** The hashes of docs/noise.md over plain numbers. Shares no code with the nodes. */
import tables from '../../../data/tables.json';

export function mix(h) {
  h = Math.imul(h ^ (h >>> 16), 0x7feb352d);
  h = Math.imul(h ^ (h >>> 15), 0x846ca68b);
  return h ^ (h >>> 16);
}

/** The sum of seeds of any size, wrapped at 32 bits. */
export const addSeeds = (a, b) => Number(BigInt.asIntN(32, BigInt(a) + BigInt(b)));

const weighted = (start, factors, parts) =>
  parts.reduce((total, part, i) => (total + Math.imul(factors[i], part)) | 0, start);

function mixHash(key, [k0 = 0, k1 = 0, k2 = 0, k3 = 0]) {
  const factors = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f, 0x165667b1];
  const word = (j) => mix(weighted(key, factors, [k0, k1, k2, k3, j]));
  const high = (j) => (word(j) >> 16) / 32768;
  const low = (j) => ((word(j) << 16) >> 16) / 32768;
  return { a: high(1), b: low(1), c: high(2), d: low(2), value: high(3) };
}

function elias(key, point) {
  const [value, a, b, c, d] = [0, 1, 2, 3, 4].map((j) => {
    const n = (weighted(key, [1, 57, 3251, 185323], point) + 1000003 * j) | 0;
    const m = (n << 13) ^ n;
    const bits = Math.imul(m, Math.imul(15731, Math.imul(m, m)) + 789221) + 1376312589;
    return 1 - (bits & 0x7fffffff) / 2 ** 30;
  });
  return { a, b, c, d, value };
}

const permuter = (key) => (i) => tables.permutation[(i + key) & 255] ^ ((key >>> 8) & 255);

function fromIndex(index, gradients) {
  const [a, b, c] = gradients[index & 15];
  return { a, b, c, d: index / 127.5 - 1, value: index / 127.5 - 1 };
}

function classic(key, [k0, k1 = 0, k2, k3]) {
  const P = permuter(key);
  const inner = k2 === undefined ? 0 : P(k2 + (k3 === undefined ? 0 : P(k3)));
  return fromIndex(P(k0 + P(k1 + inner)), tables.classic);
}

function improved(key, [k0, k1 = 0, k2 = 0, k3]) {
  const P = permuter(key);
  const index = P(P(P(k0) + k1) + k2);
  return fromIndex(k3 === undefined ? index : P(index + k3), tables.improved);
}

export const HASHES = { mix: mixHash, elias, classic, improved };
