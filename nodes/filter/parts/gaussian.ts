/** A Gaussian blur of one line, at a cost for each pixel that does not grow with sigma. */
import type { LinePass } from './lines.ts';
import { makeFinite, wrapIndex } from './lines.ts';

/** Up to this sigma, in pixels, summing the kernel's own taps is as quick as anything. */
const WIDEST_TAPPED = 3;
/** Below this, samples of the bell have too little variance, and three taps stand in for them. */
const NARROWEST_SAMPLED = 0.6;
/** Past this share of a closed line, a Gaussian leaves under 1e-4 of any wave: only the mean. */
const WIDEST_SEEN = 0.7;

/**
 * A Gaussian is a mixture of boxes. These two, from Gauss-Laguerre quadrature, match its moments up
 * to the sixth. Four passes of them blur an edge to within 0.1% of the true curve and, unlike a
 * recursive filter, never ring, which alpha weighting would magnify.
 */
const BOXES = [
  { variance: (5 - Math.sqrt(10)) / 3, share: 0.5 + 1 / Math.sqrt(10) },
  { variance: (5 + Math.sqrt(10)) / 3, share: 0.5 - 1 / Math.sqrt(10) },
];
const PASSES = 4;

/** No pixel further away than this has any weight. */
export const gaussianReach = (sigma: number): number => Math.ceil(6 * sigma) + 2 * PASSES;

/** Blurs lines of `length` pixels, whose ends join or else carry on for ever. */
export function gaussianPass(length: number, sigma: number, wrap: boolean): LinePass {
  if (!(sigma > 0)) return () => {};
  if (wrap && sigma > WIDEST_SEEN * length) return flatten;
  return (sigma <= WIDEST_TAPPED ? tappedPass : boxedPass)(length, sigma, wrap);
}

function flatten(line: Float32Array): void {
  makeFinite(line);
  line.fill(line.reduce((a, b) => a + b) / line.length);
}

/** e^-x by squaring, because the last bits of `Math.exp` differ between engines. */
function decay(x: number): number {
  let power = 1 - x / 0x1000000;
  for (let i = 0; i < 24; i++) power *= power;
  return power;
}

/** From the centre outwards. */
function tapsOf(sigma: number): Float64Array {
  const variance = sigma * sigma;
  if (sigma < NARROWEST_SAMPLED) return Float64Array.of(1 - variance, variance / 2);
  const bell = Float64Array.from({ length: Math.ceil(4 * sigma) + 1 }, (_, i) =>
    decay((i * i) / (2 * variance)),
  );
  const total = 2 * bell.reduce((a, b) => a + b) - bell[0];
  return bell.map((weight) => weight / total);
}

function tappedPass(length: number, sigma: number, wrap: boolean): LinePass {
  const taps = tapsOf(sigma);
  const reach = taps.length - 1;
  const padded = new Float64Array(length + 2 * reach + 3);
  return (line) => {
    makeFinite(line);
    padded.set(line, reach);
    for (let i = 0; i < reach; i++) {
      padded[reach - 1 - i] = line[wrap ? wrapIndex(-1 - i, length) : 0];
      padded[reach + length + i] = line[wrap ? i % length : length - 1];
    }
    convolve(padded, taps, line);
  };
}

/** Four pixels at a time, which share each tap and keep the processor's adders busy. */
function convolve(padded: Float64Array, taps: Float64Array, line: Float32Array): void {
  const reach = taps.length - 1;
  for (let i = 0; i < line.length; i += 4) {
    const at = i + reach;
    let a = taps[0] * padded[at];
    let b = taps[0] * padded[at + 1];
    let c = taps[0] * padded[at + 2];
    let d = taps[0] * padded[at + 3];
    for (let k = 1; k <= reach; k++) {
      const tap = taps[k];
      a += tap * (padded[at - k] + padded[at + k]);
      b += tap * (padded[at - k + 1] + padded[at + k + 1]);
      c += tap * (padded[at - k + 2] + padded[at + k + 2]);
      d += tap * (padded[at - k + 3] + padded[at + k + 3]);
    }
    // A typed array ignores what is written past its end.
    line[i] = a;
    line[i + 1] = b;
    line[i + 2] = c;
    line[i + 3] = d;
  }
}

/** Each box as two whole windows, mixed to the exact variance (Gwosdek and others, 2011). */
function windowsOf(sigma: number): { radius: number; weight: number }[] {
  return BOXES.flatMap((box) => {
    const variance = (box.variance * sigma * sigma) / PASSES;
    const radius = Math.floor((Math.sqrt(12 * variance + 1) - 1) / 2);
    const [taps, next] = [2 * radius + 1, radius + 1];
    const rim = (taps * (variance - (radius * next) / 3)) / (2 * (next * next - variance));
    const scale = box.share / (taps + 2 * rim);
    return [
      { radius, weight: scale * (1 - rim) },
      { radius: next, weight: scale * rim },
    ];
  });
}

/** Fills `sums`, which reaches equally far past both ends of `values`. */
function runningSums(values: Float64Array, wrap: boolean, sums: Float64Array): void {
  const { length } = values;
  const margin = (sums.length - length) >> 1;
  let total = 0;
  let end = 1;
  for (let i = length - margin; i < length; i++) sums[end++] = total += values[wrap ? i : 0];
  for (let i = 0; i < length; i++) sums[end++] = total += values[i];
  for (let i = 0; i < margin; i++) sums[end++] = total += values[wrap ? i : length - 1];
}

/** Sets each value to `base` plus the four weighted windows about it. */
function addWindows(
  sums: Float64Array,
  radii: number[],
  weights: number[],
  base: number,
  values: Float64Array,
): void {
  const margin = (sums.length - values.length) >> 1;
  const [r0, r1, r2, r3] = [radii[0] | 0, radii[1] | 0, radii[2] | 0, radii[3] | 0];
  const [w0, w1, w2, w3] = [+weights[0], +weights[1], +weights[2], +weights[3]];
  for (let i = 0, at = margin; i < values.length; i++, at++) {
    values[i] =
      base +
      w0 * (sums[at + r0 + 1] - sums[at - r0]) +
      w1 * (sums[at + r1 + 1] - sums[at - r1]) +
      w2 * (sums[at + r2 + 1] - sums[at - r2]) +
      w3 * (sums[at + r3 + 1] - sums[at - r3]);
  }
}

function boxedPass(pixels: number, sigma: number, wrap: boolean): LinePass {
  const windows = windowsOf(sigma);
  // An open end needs room for what the first passes spread past it and the last bring back.
  const room = wrap ? 0 : Math.min(2 * windows[3].radius, Math.ceil(pixels / 2));
  const length = pixels + 2 * room;
  // Whole trips round a closed line, and what lies past an open one, are the same for every pixel.
  // A radius that this leaves below 0 takes its window away.
  const radii = windows.map(({ radius }) =>
    wrap ? radius - length * Math.round(radius / length) : Math.min(radius, length),
  );
  const beyond = windows.reduce(
    (sum, { radius, weight }, i) => sum + weight * (radius - radii[i]),
    0,
  );
  const margin = Math.max(...radii.map(Math.abs));
  const weights = windows.map(({ weight }) => weight);
  const values = new Float64Array(length);
  const sums = new Float64Array(length + 2 * margin + 1);

  const smooth = (): void => {
    runningSums(values, wrap, sums);
    const whole = sums[margin + length] - sums[margin];
    const ends = wrap ? (2 * whole) / length : values[0] + values[length - 1];
    addWindows(sums, radii, weights, beyond * ends, values);
  };

  return (line) => {
    makeFinite(line);
    values.fill(line[0], 0, room).fill(line[pixels - 1], room + pixels);
    values.set(line, room);
    for (let pass = 0; pass < PASSES; pass++) smooth();
    line.set(values.subarray(room, room + pixels));
  };
}
