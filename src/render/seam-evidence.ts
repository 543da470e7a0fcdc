/** What pixels say about a seam. Pictures are looked at as lines that run along the border. */
import type { Picture } from './request.ts';

/** A quarter of a step in an 8-bit file. */
export const FAINTEST = 1e-3;

/** One channel: for each distance across the border, the values along it. */
export type Lines = readonly Float32Array[];

/** For each channel, as a file would show it: with no NaN, and no colour where it is clear. */
export function linesOf({ width, height, channels, data }: Picture, axis: 0 | 1): Lines[] {
  const [count, length, across, along] = axis
    ? [height, width, width, 1]
    : [width, height, 1, width];
  return Array.from({ length: channels }, (_, channel) =>
    Array.from({ length: count }, (_, i) => {
      const line = new Float32Array(length);
      for (let k = 0, at = i * across * channels; k < length; k++, at += along * channels) {
        const value = data[at + channel] * (channels === 4 && channel < 3 ? data[at + 3] : 1);
        line[k] = Number.isFinite(value) ? value : Number(value > 0);
      }
      return line;
    }),
  );
}

function meanOf(from: number, to: number, value: (at: number) => number): number {
  let total = 0;
  for (let at = from; at < to; at++) total += value(at);
  return total / (to - from);
}

/** `count` stretches that share `length` between them. */
function stretches(length: number, count: number): [number, number][] {
  const parts = Math.max(1, Math.min(length, Math.floor(count)));
  const edge = (i: number): number => Math.floor((i * length) / parts);
  return Array.from({ length: parts }, (_, i) => [edge(i), edge(i + 1)]);
}

/**
 * Compares the next tile with what the picture itself does past its border. `far` and `near` are
 * the lines about the far and the near border, each with that border in the middle.
 * - `repeats`: the picture goes on just as the next tile begins.
 * - `joins`: it does not, but the tiles meet as smoothly as anywhere, as mirrored ones do.
 */
export function crossBorder(far: Lines, near: Lines): 'repeats' | 'joins' | 'seam' {
  const middle = far.length / 2;
  const [last, beyond, before, first] = [
    far[middle - 1],
    far[middle],
    near[middle - 1],
    near[middle],
  ];
  const inner = [far.slice(0, middle), near.slice(middle)].flatMap((side) =>
    side.slice(1).map((line, i) => [side[i], line]),
  );
  const compare = (
    from: number,
    to: number,
  ): Record<'mismatch' | 'join' | 'usual' | 'edge', number> => {
    const gap = (a: Float32Array, b: Float32Array): number =>
      meanOf(from, to, (at) => Math.abs(a[at] - b[at]));
    return {
      mismatch: meanOf(from, to, (at) =>
        Math.min(Math.abs(beyond[at] - first[at]), Math.abs(before[at] - last[at])),
      ),
      join: gap(last, first),
      usual: Math.max(0, ...inner.map(([a, b]) => gap(a, b))),
      edge: Math.min(gap(last, beyond), gap(before, first)),
    };
  };

  const differing = stretches(last.length, Math.min(32, last.length / 32))
    .map(([from, to]) => compare(from, to))
    .filter(({ mismatch }) => mismatch > FAINTEST);
  if (differing.length === 0) return 'repeats';

  const { mismatch, join, usual, edge } = compare(0, last.length);
  if (edge > 4 * usual + FAINTEST) {
    // Cells end on the border. Other cells may follow, but not a gap, a leap or a slight shift.
    return join > edge / 3 && join < edge * 2.5 && mismatch > edge / 4 ? 'joins' : 'seam';
  }
  return differing.some((part) => part.join > 1.5 * part.usual + FAINTEST) ? 'seam' : 'joins';
}

/** Whether the picture is its own mirror image, but for a few pixels on hard edges. */
export function isSymmetric(lines: Lines): boolean {
  return lines.every((line, i) => {
    const twin = lines[lines.length - 1 - i];
    return meanOf(0, line.length, (at) => Math.abs(line[at] - twin[at])) <= 10 * FAINTEST;
  });
}

/** Each line as the means of `parts` stretches. */
function meansAlong(lines: Lines, parts: number): Lines {
  const along = stretches(lines[0].length, parts);
  return lines.map((line) => {
    const means = new Float32Array(along.length);
    along.forEach(([from, to], part) => {
      let total = 0;
      for (let at = from; at < to; at++) total += line[at];
      means[part] = total / (to - from);
    });
    return means;
  });
}

/** Half as many lines, with the borders where they were. */
function meansAcross(lines: Lines): Lines {
  return stretches(lines.length, lines.length / 2).map(([first, end]) => {
    const means = new Float32Array(lines[0].length);
    for (let i = first; i < end; i++) {
      const line = lines[i];
      for (let at = 0; at < line.length; at++) means[at] += line[at] / (end - first);
    }
    return means;
  });
}

/** By how much the change into each line, from `span` lines before, passes both changes beside it. */
function stepSizes(lines: Lines, span: number): number[] {
  return lines.map((c, i) => {
    const [a, b, d] = [lines.at(i - span - 1)!, lines.at(i - span)!, lines[(i + 1) % lines.length]];
    let total = 0;
    for (let at = 0; at < c.length; at++) {
      const beside = Math.abs(b[at] - a[at]) + Math.abs(d[at] - c[at]);
      const excess = Math.abs(c[at] - b[at]) - span * beside;
      total += excess + Math.abs(excess);
    }
    return total / (2 * c.length);
  });
}

/** The fewest lines among which one can be said to stand out, and to do so by a little. */
const FEWEST_LINES = 8;
const ENOUGH_LINES = 32;

function firstStandsOut(lines: Lines): boolean {
  if (lines.length < FEWEST_LINES) return false;
  const [border, ...whole] = stepSizes(lines, 1);
  if (border <= FAINTEST) return false;
  // The border lies between two lines, but another edge may fall within one, and take two steps.
  const split = stepSizes(lines, 2).slice(2);
  const inside = whole.map((size, i) => Math.max(size, split[i] ?? 0)).sort((a, b) => b - a);
  if (lines.length < ENOUGH_LINES) return border > 5 * inside[0] + 50 * FAINTEST;
  // A few hard edges, such as random cells have, tell less of how large one may be than many do.
  const margin = inside[0] > 3 * inside[ENOUGH_LINES / 2] ? 2.5 : 1.5;
  return border > margin * inside[0] + FAINTEST;
}

/**
 * Whether the step from the last line to the first is clearly the largest in the picture. This finds
 * seams in what repeats by construction, such as an image. Means along the border bring a faint step
 * out of grain, and means across it find one that enlarging has softened.
 */
export function borderStandsOut(lines: Lines): boolean {
  const levels = [lines];
  while (levels.at(-1)!.length >= 2 * FEWEST_LINES) levels.push(meansAcross(levels.at(-1)!));
  // At coarse levels, a few long means would take a smooth noise's steepest slope for a step.
  const averaged = levels
    .slice(0, 2)
    .flatMap((level) => [8, 1].map((parts) => meansAlong(level, parts)));
  return [...levels, ...averaged].some(firstStandsOut);
}
