/**
 * A Gaussian blur along slanted lines. The slant is snapped to a whole number of rows for each
 * trip across the image, so that in a tile the lines join up into closed loops.
 */
import type { Filter } from '../../../src/node-kit/index.ts';
import { gaussianPass, gaussianReach } from './gaussian.ts';
import { makeFinite, wrapIndex } from './lines.ts';

/** Reads lines out of one plane, and adds them into another. A line is named by its first row. */
interface Lines {
  read(row: number, from: number, line: Float32Array): void;
  add(row: number, from: number, line: Float32Array): void;
}

interface Slant {
  readonly width: number;
  readonly height: number;
  /** Rows that a line drops from one side to the other: 0 up to `width`. */
  readonly drop: number;
  /** In columns. */
  readonly sigma: number;
}

const BLOCK = 16;

function transpose(plane: Float32Array, width: number, height: number): Float32Array {
  const turned = new Float32Array(plane.length);
  for (let top = 0; top < height; top += BLOCK) {
    const bottom = Math.min(top + BLOCK, height);
    for (let x = 0; x < width; x++) {
      for (let y = top; y < bottom; y++) turned[x * height + y] = plane[y * width + x];
    }
  }
  return turned;
}

const commonFactor = (a: number, b: number): number => (b ? commonFactor(b, a % b) : a);

function linesOf(
  source: Float32Array,
  result: Float32Array,
  { width, height, drop }: Slant,
  wrap: boolean,
  rising: boolean,
): Lines {
  const whole = Int32Array.from({ length: width }, (_, x) => Math.floor((x * drop) / width));
  const part = Float64Array.from(whole, (rows, x) => (x * drop) / width - rows);
  // Where each row starts, from the one above the image to the last that a line can reach.
  const starts = Int32Array.from({ length: height + drop + 3 }, (_, i) => {
    const y = wrap ? wrapIndex(i - 1, height) : Math.max(0, Math.min(height - 1, i - 1));
    return (rising ? height - 1 - y : y) * width;
  });
  const last = wrap ? Infinity : height - 1;
  return {
    read(row, from, line) {
      for (let i = 0, x = from; i < line.length; i++, x++) {
        const y = row + whole[x];
        const upper = source[starts[y + 1] + x];
        line[i] = upper + (source[starts[y + 2] + x] - upper) * part[x];
      }
    },
    add(row, from, line) {
      for (let i = 0, x = from; i < line.length; i++, x++) {
        const y = row + whole[x];
        if (y >= 0) result[starts[y + 1] + x] += line[i] * (1 - part[x]);
        if (y < last) result[starts[y + 2] + x] += line[i] * part[x];
      }
    },
  };
}

function blurOpenLines(lines: Lines, { width, height, drop, sigma }: Slant): void {
  const room = new Float32Array(width);
  for (let row = -drop; row < height; row++) {
    const from = row < -1 ? Math.ceil(((-1 - row) * width) / drop) : 0;
    const to = Math.min(width, Math.ceil(((height - row) * width) / drop));
    if (from >= to) continue;
    const line = room.subarray(from, to);
    lines.read(row, from, line);
    gaussianPass(line.length, sigma, false)(line);
    lines.add(row, from, line);
  }
}

/** A loop may cover the whole image, so a long one is blurred in overlapping stretches. */
function blurLoops(lines: Lines, { width, height, drop, sigma }: Slant): void {
  const loops = commonFactor(height, drop);
  const trips = height / loops;
  const needed = Math.ceil(gaussianReach(sigma) / width);
  const [kept, overlap] = trips <= 18 * needed ? [trips, 0] : [16 * needed, needed];
  const stretch = new Float32Array((kept + 2 * overlap) * width);
  const blur = gaussianPass(stretch.length, sigma, true);
  const slot = (i: number): Float32Array =>
    stretch.subarray((i + overlap) * width, (i + overlap + 1) * width);
  for (let loop = 0; loop < loops; loop++) {
    for (let first = 0; first < trips; first += kept) {
      const rowOf = (i: number): number => wrapIndex(loop + (first + i) * drop, height);
      for (let i = -overlap; i < kept + overlap; i++) lines.read(rowOf(i), 0, slot(i));
      blur(stretch);
      for (let i = 0; i < Math.min(kept, trips - first); i++) lines.add(rowOf(i), 0, slot(i));
    }
  }
}

/** For lines within 45 degrees of the rows. */
function blurShallow(
  plane: Float32Array,
  [width, height]: readonly number[],
  degrees: number,
  sigma: number,
  wrap: boolean,
): Float32Array {
  const signed = Math.round(width * Math.tan((degrees * Math.PI) / 180));
  const drop = Math.abs(signed);
  const slant = {
    width,
    height,
    drop,
    sigma: (sigma * width) / Math.sqrt(width * width + drop * drop),
  };
  const result = new Float32Array(plane.length);
  (wrap ? blurLoops : blurOpenLines)(linesOf(plane, result, slant, wrap, signed < 0), slant);
  if (sigma < 1 && drop % width !== 0) {
    // Reading between rows softens by itself, which must fade away with the blur.
    const keep = 1 - sigma * sigma;
    for (let i = 0; i < result.length; i++) result[i] += (plane[i] - result[i]) * keep;
  }
  return result;
}

/** Numbers: sigma in pixels, and the angle in degrees, clockwise from the rows. */
export const STREAKS: Filter = {
  name: 'streaks',
  run: ({ planes, width, height, wrap, numbers: [sigma, angle] }) =>
    planes.map((plane) => {
      if (sigma === 0) return plane;
      makeFinite(plane);
      const degrees = wrapIndex(angle + 45, 180) - 45;
      if (degrees <= 45) return blurShallow(plane, [width, height], degrees, sigma, wrap);
      const turned = transpose(plane, width, height);
      return transpose(
        blurShallow(turned, [height, width], 90 - degrees, sigma, wrap),
        height,
        width,
      );
    }),
};
