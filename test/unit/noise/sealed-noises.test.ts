/** Simplex, cellular and voronoise against brute force, over far more points than they search. */
import { describe, expect, test } from 'vitest';
import { neighbours } from '../../../nodes/noise/parts/neighbours.ts';
import { largestDifference, renderNodes } from '../support/render.ts';
import { everyMix } from './reference/evaluate.ts';
import { HASHES, mix } from './reference/hashes.ts';

const [SIDE, SEED, Z] = [32, 9, 0.413];
const hashAt = (...point) => HASHES.mix(mix(SEED), point);
const dot = (a, b) => a.reduce((total, part, i) => total + part * b[i], 0);
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

const draw = async (type, params, port) =>
  (await renderNodes({ n: { type, params } }, { wire: `n.${port}`, seed: SEED, z: Z })).data;

/** `at` for every pixel, given the position in cells. */
const everyPixel = ({ cells, axes = 'xy' }, at) =>
  range(0, SIDE * SIDE - 1).map((i) => {
    const position = [((i % SIDE) + 0.5) / SIDE, (Math.floor(i / SIDE) + 0.5) / SIDE, Z];
    return at(position.slice(0, axes.length).map((part) => part * cells));
  });

const wrapped = (cell, cells) => [0, 1, 2].map((i) => ((cell[i] ?? 0) + 8 * cells) % cells);

function pointsAround(position, { cells, points, jitter = 1 }, steps) {
  return steps.flatMap((step) => {
    const cell = position.map((part, i) => Math.floor(part) + step[i]);
    const luck = (hashAt(...wrapped(cell, cells)).d + 1) / 2;
    const extra = [0.406, 0.677, 0.857, 0.947].filter((bound) => luck >= bound).length;
    return range(0, points === 'poisson' ? extra : 0).map((slot) => {
      const { a, b, c, value } = hashAt(...wrapped(cell, cells), slot);
      const offset = cell.map((k, i) => k + 0.5 + ([a, b, c][i] * jitter) / 2 - position[i]);
      return { offset, value: (value + 1) / 2 };
    });
  });
}

const METRICS = {
  euclidean: (offset) => Math.sqrt(dot(offset, offset)),
  manhattan: (offset) => offset.reduce((total, part) => total + Math.abs(part), 0),
  chebyshev: (offset) => Math.max(...offset.map(Math.abs)),
};

function cellular(points, metric) {
  const [own, ...others] = points
    .map((point) => ({ ...point, distance: METRICS[metric](point.offset) }))
    .sort((p, q) => p.distance - q.distance);
  const toBisector = ({ offset, distance }) =>
    (distance ** 2 - own.distance ** 2) /
    (2 * METRICS.euclidean(offset.map((part, i) => part - own.offset[i])));
  const difference = others[0].distance - own.distance;
  return {
    f1: own.distance,
    f2: others[0].distance,
    difference,
    border: metric === 'euclidean' ? Math.min(...others.map(toBisector)) : difference / 2,
    random: own.value,
    x: 0.5 - own.offset[0] / 2,
    y: 0.5 - own.offset[1] / 2,
  };
}

describe('cellular', () => {
  test.each([
    { cells: 29 },
    { cells: 3, jitter: 0.4 },
    { cells: 1 },
    { cells: 29, metric: 'manhattan' },
    { cells: 29, metric: 'chebyshev' },
    { cells: 13, points: 'poisson' },
    { cells: 13, axes: 'xyz' },
  ])('%o', async (params) => {
    const { metric = 'euclidean', axes = 'xy' } = params;
    const steps = axes === 'xy' ? everyMix(range(-4, 4), 2) : everyMix(range(-2, 2), 3);
    const wanted = everyPixel(params, (at) => cellular(pointsAround(at, params, steps), metric));
    for (const port of Object.keys(wanted[0])) {
      const values = wanted.map((pixel) => pixel[port]);
      expect(largestDifference(await draw('cellular', params, port), values), port).toBeLessThan(
        1e-4,
      );
    }
  });

  // Random points almost never lie so badly, so this puts each cell's point at its worst.
  test.each(Object.keys(METRICS))(
    'no %s point outside the search can be first or second',
    (metric) => {
      for (const [axes, rank] of everyMix([1, 2], 2).map(([more, rank]) => [more + 1, rank])) {
        const { count, steps } = neighbours(axes, metric, { rank });
        const searched = new Set(
          range(0, count - 1).map((i) => steps.map((along) => along[i]).join()),
        );
        const cells = everyMix(range(-3, 2), axes);
        for (const place of everyMix([-0.5, -0.39, -0.13, 0.03, 0.31, 0.47], axes)) {
          const span = (cell, side) =>
            METRICS[metric](cell.map((k, i) => Math.max(0, Math.abs(k + 0.5 - place[i]) + side)));
          const inside = cells.filter((cell) => searched.has(cell.join()));
          const outside = cells.filter((cell) => !searched.has(cell.join()));
          const worst = inside.map((cell) => span(cell, 0.5)).sort((a, b) => a - b)[rank - 1];
          expect(Math.min(...outside.map((cell) => span(cell, -0.5)))).toBeGreaterThan(
            worst - 1e-9,
          );
        }
      }
    },
  );
});

test.each([
  { cells: 7, smoothness: 0 },
  { cells: 7, smoothness: 0.5, jitter: 0.6 },
  { cells: 5, smoothness: 1, jitter: 0 },
  { cells: 5, smoothness: 0.7, axes: 'xyz' },
])('voronoise %o is the weighted mean over five cells each way', async (params) => {
  const sharpness = 1 + 63 * (1 - params.smoothness) ** 4;
  const steps = everyMix(range(-2, 2), params.axes?.length ?? 2);
  const wanted = everyPixel(params, (position) => {
    const points = pointsAround(position, params, steps);
    const weights = points.map(({ offset }) => {
      const t = Math.min(1, METRICS.euclidean(offset) / 1.414);
      return (1 - t * t * (3 - 2 * t)) ** sharpness;
    });
    const values = points.map(({ value }) => value);
    return dot(weights, values) / weights.reduce((a, b) => a + b);
  });
  expect(largestDifference(await draw('voronoise', params, 'noise'), wanted)).toBeLessThan(1e-4);
});

describe('simplex sums a kernel over every point of its lattice', () => {
  const cells = 6;

  test('in a plane', async () => {
    const steps = everyMix(range(-2, 2), 2);
    const wanted = everyPixel({ cells }, ([x, y]) =>
      steps.reduce((total, [di, dj]) => {
        const [i, j] = [Math.floor(x + y / 2) + di, Math.floor(y) + dj];
        const u = [x - (i - j / 2), y - j];
        const [column, row] = wrapped([Math.ceil(i - j / 2), j], cells);
        const angle = Math.PI * hashAt(column, row >> 1, 0, j & 1).a;
        const slope = dot([Math.cos(angle), Math.sin(angle)], u);
        return total + (10.9 / 2) * Math.max(0, 0.8 - dot(u, u)) ** 4 * slope;
      }, 0.5),
    );
    expect(largestDifference(await draw('simplex', { cells }, 'noise'), wanted)).toBeLessThan(1e-4);
  });

  test('in a solid', async () => {
    const params = { cells, axes: 'xyz' };
    const steps = everyMix(range(-1, 2), 3);
    const wanted = everyPixel(params, ([x, y, z]) =>
      steps.reduce((total, step) => {
        const [i, j, k] = [y + z, x + z, x + y].map((part, n) => Math.floor(part) + step[n]);
        const point = [(j + k - i) / 2, (i + k - j) / 2, (i + j - k) / 2];
        const u = [x - point[0], y - point[1], z - point[2]];
        const { a, b } = hashAt(...wrapped(point.map(Math.ceil), cells), (i + j + k) & 1);
        const radius = Math.sqrt(1 - b * b);
        const gradient = [radius * Math.cos(Math.PI * a), radius * Math.sin(Math.PI * a), b];
        return total + (39.5 / 2) * Math.max(0, 0.5 - dot(u, u)) ** 3 * dot(gradient, u);
      }, 0.5),
    );
    expect(largestDifference(await draw('simplex', params, 'noise'), wanted)).toBeLessThan(1e-4);
  });
});
