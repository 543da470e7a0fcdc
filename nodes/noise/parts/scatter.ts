/** Random points, one or more to a cell, and a walk over those near the pixel. */
import type { Double, Expression, Float, Int } from '../../../src/ir/index.ts';
import { clamp, lookup, repeat, select } from '../../../src/ir/index.ts';
import type { Context } from '../../../src/node-kit/index.ts';
import { mixHash, seedKey } from '../../../src/node-kit/index.ts';
import type { GridAxes } from './grid.ts';
import { cellAt, splitGrid } from './grid.ts';
import type { Metric, Reach } from './neighbours.ts';
import { neighbours } from './neighbours.ts';

export interface Scatter {
  readonly axes: GridAxes;
  readonly cells: readonly Double[];
  readonly seed: Int;
  readonly points: 'jittered' | 'poisson';
  /** 0 holds a jittered point in the middle of its cell, and 1 lets it lie anywhere in it. */
  readonly jitter: Float;
  readonly metric: Metric;
}

export interface Point {
  /** From the pixel to the point, in cells, along each axis. */
  readonly offset: readonly Float[];
  /** The point's own random number, in -1..1. */
  readonly value: Float;
}

/** Further than any point that is searched for, in cells. */
export const FAR = 64;

/**
 * The chance that a cell has no first, second, ... fifth point: Poisson's distribution for a mean
 * of 2, with at least one point, as Worley has it, so that the search has an end.
 */
const ABSENCES = [0, 0.406, 0.677, 0.857, 0.947, 1, 1, 1];
const MOST_POINTS = ABSENCES.indexOf(1);

/** Folds `visit` over every point within `reach`, and perhaps some more. */
export function overPoints<S extends readonly Expression[]>(
  context: Context,
  { axes, cells, seed, points, jitter, metric }: Scatter,
  reach: Reach,
  starts: readonly [...S],
  visit: (point: Point, state: S) => readonly [...S],
): S {
  const key = seedKey(context, seed);
  const grid = splitGrid(context, axes, cells, 0.5);
  const near = neighbours(grid.length, metric, reach);
  const poisson = points === 'poisson';
  const spread = poisson ? 0.5 : clamp(jitter).mul(0.5);

  return repeat<S>(near.count, starts, (index, before) => {
    const steps = near.steps.map((table) => lookup('float', table, index));
    const [kx, ky, kz = 0] = grid.map((axis, i) => cellAt(context, axis, steps[i]));
    return repeat<S>(poisson ? MOST_POINTS : 1, before, (slot, state) => {
      const { a, b, c, value } = mixHash(key, [kx, ky, kz, slot]);
      const at = grid.map((_, i) => [a, b, c][i].mul(spread).add(steps[i].add(1)));
      if (poisson) {
        const luck = mixHash(key, [kx, ky, kz]).d.mul(0.5).add(0.5);
        at[0] = select(luck.lt(lookup('float', ABSENCES, slot)), FAR, at[0]);
      }
      return visit({ offset: grid.map(({ fraction }, i) => at[i].sub(fraction)), value }, state);
    });
  });
}
