/**
 * Which cells to search, when each holds a point somewhere inside it. Cells are counted from the
 * grid vertex nearest to the pixel, so -1 and 0 lie on either side of it. That takes 12 cells to
 * find the nearest point in a plane without fail, where the usual 3 x 3 now and then misses.
 */

export type Metric = 'euclidean' | 'manhattan' | 'chebyshev';

export interface Neighbours {
  readonly count: number;
  /** For each axis, each cell's step along it. Padded to a power of two, for `lookup`. */
  readonly steps: readonly (readonly number[])[];
}

/** How far to look: as far as the `rank`th nearest point can be, or a fixed `radius`. */
export type Reach = { readonly rank: number } | { readonly radius: number };

/** Each is exact for these multiples of 1/4, and orders distances as its metric does. */
const MEASURES: Record<Metric, (gaps: readonly number[]) => number> = {
  euclidean: (gaps) => gaps.reduce((total, gap) => total + gap * gap, 0),
  manhattan: (gaps) => gaps.reduce((total, gap) => total + gap, 0),
  chebyshev: (gaps) => Math.max(...gaps),
};

const STEPS = [-3, -2, -1, 0, 1, 2];
/** Places of the pixel, from the vertex. Their mirror images need the mirror images of the cells. */
const PLACES = [0, 0.25, 0.5];

function everyMix(values: readonly number[], axes: number): number[][] {
  if (axes === 0) return [[]];
  return everyMix(values, axes - 1).flatMap((rest) => values.map((value) => [value, ...rest]));
}

function findNeighbours(axes: number, metric: Metric, reach: Reach): Neighbours {
  const measure = MEASURES[metric];
  const cells = everyMix(STEPS, axes);
  const folded = (cell: number[]): string => cell.map((step) => Math.max(step, -1 - step)).join();
  const needed = new Set<string>();
  for (const place of everyMix(PLACES, axes)) {
    const span = (cell: number[], side: number): number =>
      measure(cell.map((step, i) => Math.max(0, Math.abs(step + 0.5 - place[i]) + side / 2)));
    const bound =
      'radius' in reach
        ? measure([reach.radius])
        : cells.map((cell) => span(cell, 1)).sort((a, b) => a - b)[reach.rank - 1];
    for (const cell of cells) if (span(cell, -1) < bound) needed.add(folded(cell));
  }
  const found = cells.filter((cell) => needed.has(folded(cell)));
  const length = 1 << (32 - Math.clz32(found.length - 1));
  const stepsAlong = (axis: number): number[] =>
    Array.from({ length }, (_, i) => found[i]?.[axis] ?? 0);
  return { count: found.length, steps: found[0].map((_, axis) => stepsAlong(axis)) };
}

/** The IR tells tables apart by identity, so each is made once. */
const known = new Map<string, Neighbours>();

export function neighbours(axes: number, metric: Metric, reach: Reach): Neighbours {
  const key = JSON.stringify([axes, metric, reach]);
  if (!known.has(key)) known.set(key, findNeighbours(axes, metric, reach));
  return known.get(key)!;
}
