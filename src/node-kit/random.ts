/** The `mix` hash, which every random node shares. See docs/noise.md. */
import type { Float, Int } from '../ir/index.ts';
import { mixBits } from '../ir/index.ts';
import type { Context } from './context.ts';
import type { Hash } from './values.ts';

const AXIS_FACTORS = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f];
const WORD_FACTOR = 0x165667b1;

/** Joins the context's seed and a node's own. */
export function seedKey(context: Context, seed: Int | number): Int {
  return mixBits(context.seed.add(seed));
}

/** The `word`th 32 random bits of a point of up to four coordinates. */
export function randomWord(key: Int, point: readonly (Int | number)[], word: number): Int {
  const weighted = (total: Int, part: Int | number, axis: number): Int =>
    total.add(
      typeof part === 'number' ? Math.imul(part, AXIS_FACTORS[axis]) : part.mul(AXIS_FACTORS[axis]),
    );
  return mixBits(point.reduce(weighted, key.add(Math.imul(word, WORD_FACTOR))));
}

/** A word's high and low halves, each in -1..1. */
export function signedHalves(word: Int): [Float, Float] {
  const high = (bits: Int): Float =>
    bits
      .shiftRightSigned(16)
      .toFloat()
      .mul(1 / 32768);
  return [high(word), high(word.shiftLeft(16))];
}

/** A word's high and low halves, each from 0 up to, but not including, 1. */
export function unitHalves(word: Int): [Float, Float] {
  const scale = (half: Int): Float => half.toFloat().mul(1 / 65536);
  return [scale(word.shiftRight(16)), scale(word.and(0xffff))];
}

export function mixHash(key: Int, point: readonly (Int | number)[]): Hash {
  const [a, b] = signedHalves(randomWord(key, point, 1));
  const [c, d] = signedHalves(randomWord(key, point, 2));
  const [value] = signedHalves(randomWord(key, point, 3));
  return { a, b, c, d, value };
}
