/**
 * Grey-scale dilation. A disc is built as a 16-sided polygon from eight lines, and each line from
 * steps that triple, so the cost grows only with the logarithm of the radius. Under three pixels, a
 * disc is a square.
 */
import type { Filter, FilterJob } from '../../../src/node-kit/index.ts';
import { makeFinite, wrapIndex } from './lines.ts';

/** Looks this far forwards and backwards, and takes this share of what it gains. */
type Step = readonly [dx: number, dy: number, share: number];

/** Half a side of a regular 16-gon whose sides are 1 from its centre: tan(pi / 16). */
const HALF_SIDE = 0.198912;

function lineSteps(dx: number, dy: number, reach: number): Step[] {
  const steps: Step[] = [];
  const whole = Math.floor(reach);
  for (let covered = 0; covered < whole;) {
    const stride = Math.min(2 * covered + 1, whole - covered);
    steps.push([dx * stride, dy * stride, 1]);
    covered += stride;
  }
  return reach > whole ? [...steps, [dx, dy, reach - whole]] : steps;
}

function shapeSteps(radius: number, round: boolean): Step[] {
  const knight = round ? Math.floor((radius * HALF_SIDE) / Math.sqrt(5)) : 0;
  // The diagonals make the reach at 45 degrees right, and the axes take the rest: at least a pixel,
  // which fills the gaps that the slanted lines leave.
  const fitting = Math.round(((2 - Math.SQRT2) * radius) / 2 - 2 * knight);
  const most = Math.floor((radius - 6 * knight - 1) / 2);
  const diagonal = round ? Math.max(0, Math.min(fitting, most)) : 0;
  const straight = radius - 6 * knight - 2 * diagonal;
  return [
    ...[1, -1].flatMap((side) => [
      ...lineSteps(2, side, knight),
      ...lineSteps(1, 2 * side, knight),
      ...lineSteps(1, side, diagonal),
    ]),
    ...lineSteps(1, 0, straight),
    ...lineSteps(0, 1, straight),
  ];
}

function takeStep(
  from: Float32Array,
  to: Float32Array,
  width: number,
  [dx, dy, share]: Step,
): void {
  const height = from.length / width;
  for (let y = 0; y < height; y++) {
    const row = y * width;
    const [below, above] = [wrapIndex(y + dy, height) * width, wrapIndex(y - dy, height) * width];
    let [ahead, behind] = [wrapIndex(dx, width), wrapIndex(-dx, width)];
    for (let at = row; at < row + width; at++) {
      const own = from[at];
      const a = from[below + ahead];
      const b = from[above + behind];
      // max(a, b) without a branch, which noise would defeat.
      const other = (a + b + Math.abs(a - b)) / 2;
      to[at] = own + ((other - own + Math.abs(other - own)) / 2) * share;
      if (++ahead === width) ahead = 0;
      if (++behind === width) behind = 0;
    }
  }
}

function dilateTile(plane: Float32Array, width: number, steps: readonly Step[]): Float32Array {
  let [from, to]: Float32Array[] = [plane, new Float32Array(plane.length)];
  for (const step of steps) {
    takeStep(from, to, width, step);
    [from, to] = [to, from];
  }
  return from;
}

function dilate(
  plane: Float32Array,
  { width, height, wrap, numbers, text }: FilterJob,
): Float32Array {
  const round = text === 'round';
  const radius = Math.min(numbers[0], Math.sqrt(width * width + height * height));
  const steps = shapeSteps(radius, round);
  if (wrap) return dilateTile(plane, width, steps);
  // An open image is a tile with a moat too wide to cross.
  const moat = Math.ceil(radius);
  const stride = width + moat;
  const lowest = plane.reduce((a, b) => Math.min(a, b));
  const padded = new Float32Array(stride * (height + moat)).fill(lowest);
  for (let y = 0; y < height; y++)
    padded.set(plane.subarray(y * width, (y + 1) * width), y * stride);
  const spread = dilateTile(padded, stride, steps);
  for (let y = 0; y < height; y++)
    plane.set(spread.subarray(y * stride, y * stride + width), y * width);
  return plane;
}

function negate(plane: Float32Array): Float32Array {
  for (let i = 0; i < plane.length; i++) plane[i] = 0 - plane[i];
  return plane;
}

/** Numbers: the radius in pixels, and 1 to dilate or -1 to erode. Text: `round` or `square`. */
export const SPREAD: Filter = {
  name: 'spread',
  run: (job) =>
    job.planes.map((plane) => {
      makeFinite(plane);
      return job.numbers[1] > 0 ? dilate(plane, job) : negate(dilate(negate(plane), job));
    }),
};
