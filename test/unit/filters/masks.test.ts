import { describe, expect, test } from 'vitest';
import { ISLAND_NAMES } from '../../../nodes/filter/parts/islands.ts';
import { renderNodes } from '../support/render.ts';
import { imageOf } from './image-nodes.ts';
import { filtered, formula, nearest, randoms, reader } from './pictures.ts';

const disc = formula('0.75 - sqrt((x-0.5)^2 + (y-0.5)^2)');

describe('distance', () => {
  test.each([true, false])(
    'equals a search of every point of the outline (tile: %s)',
    async (tile) => {
      for (const [width, height, density] of [
        [31, 20, 0.01],
        [17, 40, 0.5],
        [9, 1, 0.3],
        [24, 24, 0.97],
      ]) {
        const next = randoms(width);
        const mask = Array.from({ length: width * height }, () => Number(next() < density));
        const value = (x, y) => mask[(y % height) * width + (x % width)];
        const outline = mask.flatMap((own, i) => {
          const [x, y] = [i % width, Math.floor(i / width)];
          return [
            [1, 0],
            [0, 1],
          ]
            .filter(
              ([dx, dy]) =>
                (tile || (x + dx < width && y + dy < height)) && value(x + dx, y + dy) !== own,
            )
            .map(([dx, dy]) => [x + dx / 2, y + dy / 2]);
        });
        const apart = (offset, size) => (tile ? nearest(offset, size) : offset);
        const expected = (x, y) =>
          (Math.min(
            ...outline.map(([u, v]) => Math.hypot(apart(u - x, width), apart(v - y, height))),
          ) *
            (value(x, y) ? 1 : -1)) /
          Math.min(width, height);
        const at = await filtered(
          imageOf(width, height, value),
          'distance',
          { side: 'both', range: 10 },
          { width, height, tile },
        );
        expect(at.worst((x, y) => (at(x, y) - 0.5) * 20 - expected(x, y))).toBeLessThan(1e-4);
      }
    },
  );

  test('finds a soft outline between pixels', async () => {
    const at = await filtered(disc, 'distance', { range: 1 }, { width: 64, height: 64 });
    const expected = (x, y) => Math.hypot(x - 31.5, y - 31.5) - 16;
    expect(
      at.worst((x, y) => (expected(x, y) > 3 ? at(x, y) * 64 - expected(x, y) : 0)),
    ).toBeLessThan(0.1);
    expect(at(32, 32)).toBe(0);
  });

  test('is endless where there is no outline', async () => {
    expect(new Set((await filtered(formula('x-2'), 'distance')).data)).toEqual(new Set([1]));
    expect(new Set((await filtered(formula('x+2'), 'bevel')).data)).toEqual(new Set([1]));
  });
});

test.each([
  ['straight', 0.5],
  ['round', Math.sqrt(0.75)],
  ['smooth', 0.5],
  ['hollow', 0.25],
])('a %s bevel is %d high halfway up', async (profile, half) => {
  const at = await filtered(formula('step(0.25, x) * step(x, 0.75)'), 'bevel', {
    profile,
    width: 7 / 32,
    smoothing: 0,
  });
  expect([at(7, 3), at(15, 3)]).toEqual([0, 1]);
  expect(at(11, 3)).toBeCloseTo(half, 5);
});

describe('dilate-erode', () => {
  const size = { width: 120, height: 100 };
  const point = imageOf(120, 100, (x, y) => Number(x === 3 && y === 0));

  test.each([1, 3.5, 6, 12, 25, 45])('grows a point into a disc of %d pixels', async (pixels) => {
    for (const tile of [true, false]) {
      const at = await filtered(point, 'dilate-erode', { radius: pixels / 100 }, { ...size, tile });
      const past = (x, y) =>
        (tile ? Math.hypot(nearest(x - 3, 120), nearest(y, 100)) : Math.hypot(x - 3, y)) - pixels;
      const sure = (x, y) => Math.abs(past(x, y)) > 1 + 0.025 * pixels;
      expect(at.worst((x, y) => (sure(x, y) ? at(x, y) - Number(past(x, y) < 0) : 0))).toBeLessThan(
        1e-5,
      );
    }
  });

  test('a square erosion is the least value within reach', async () => {
    const next = randoms(3);
    const source = imageOf(32, 32, next);
    const plain = await filtered(source, 'bake');
    const at = await filtered(source, 'dilate-erode', {
      mode: 'erode',
      shape: 'square',
      radius: 5 / 32,
    });
    const least = (x, y) =>
      Math.min(
        ...Array.from({ length: 121 }, (_, i) =>
          plain((x + 27 + (i % 11)) % 32, (y + 27 + Math.floor(i / 11)) % 32),
        ),
      );
    expect(at.worst((x, y) => at(x, y) - least(x, y))).toBeLessThan(1e-5);
  });

  test('opening removes a speck and keeps a block, and closing fills a hole', async () => {
    const source = imageOf(32, 32, (x, y) =>
      Number((x >= 16 && y >= 16) !== (x % 16 === 8 && y === x)),
    );
    const opened = await filtered(source, 'dilate-erode', {
      mode: 'open',
      shape: 'square',
      radius: 2 / 32,
    });
    const closed = await filtered(source, 'dilate-erode', {
      mode: 'close',
      shape: 'square',
      radius: 2 / 32,
    });
    const seen = (at) => [at(8, 8), at(24, 24), at(16, 16), at(15, 16)].map(Math.round);
    expect([seen(opened), seen(closed)]).toEqual([
      [0, 0, 1, 0],
      [1, 1, 1, 0],
    ]);
  });
});

describe('flood-fill', () => {
  const namesOf = (mask, width, wrap) =>
    ISLAND_NAMES.run({
      planes: [Float32Array.from(mask)],
      width,
      height: mask.length / width,
      wrap,
    })[0];

  test.each([true, false])('joins exactly the pixels that touch (tile: %s)', (wrap) => {
    for (const [width, height, density] of [
      [30, 21, 0.55],
      [1, 30, 0.6],
      [30, 1, 0.6],
      [16, 16, 0.3],
    ]) {
      const next = randoms(width + height);
      const mask = Array.from({ length: width * height }, () => Number(next() < density));
      const roots = mask.map((_, i) => i);
      const root = (i) => (roots[i] === i ? i : root(roots[i]));
      mask.forEach((inside, i) => {
        const [x, y] = [i % width, Math.floor(i / width)];
        for (const [u, v] of [
          [x + 1, y],
          [x, y + 1],
        ]) {
          const other = (v % height) * width + (u % width);
          if (inside && mask[other] && (wrap || (u < width && v < height)))
            roots[root(i)] = root(other);
        }
      });
      const expected = mask.map((inside, i) => (inside ? root(i) : -1));
      const names = [...namesOf(mask, width, wrap)];
      expect(names.map((name) => names.indexOf(name))).toEqual(
        expected.map((name) => expected.indexOf(name)),
      );
    }
  });

  test('fills one winding island of half a million pixels', () => {
    const side = 1024;
    const mask = Float32Array.from({ length: side * side }, (_, i) => {
      const [x, y] = [i % side, Math.floor(i / side)];
      return Number(x % 2 === 0 || y === (x % 4 === 1 ? 0 : side - 1));
    });
    expect(new Set(namesOf(mask, side, false)).size).toBe(2);
  });

  test('measures an island that both borders cut as one piece', async () => {
    const source = imageOf(40, 20, (x, y) => Number((x >= 34 || x < 2) && (y >= 19 || y < 3)));
    const outputs = {};
    for (const port of ['x', 'y', 'size', 'u', 'v']) {
      const at = await filtered(source, 'flood-fill', {}, { width: 40, height: 20, port });
      outputs[port] = [at(34, 19), at(1, 2), at(10, 10)].map((value) => +value.toFixed(4));
    }
    const random = await filtered(source, 'flood-fill', {}, { width: 40, height: 20 });
    expect(new Set(random.data).size).toBe(2);
    expect(outputs).toEqual({
      x: [0.95, 0.95, 0],
      y: [0.05, 0.05, 0],
      size: [0.4, 0.4, 0],
      u: [0.0625, 0.9375, 0],
      v: [0.125, 0.875, 0],
    });
  });

  test('keeps its random values at another resolution, and changes them with the seed', async () => {
    const render = async (side, seed) => {
      const nodes = {
        cells: { type: 'cellular', params: { cells: 8 } },
        node: {
          type: 'flood-fill',
          params: { level: 0.06, seed },
          inputs: { source: 'cells.border' },
        },
      };
      return reader(await renderNodes(nodes, { width: side, height: side }));
    };
    const values = (at) => new Set(at.data);
    const [small, large, reseeded] = [
      values(await render(256, 0)),
      values(await render(700, 0)),
      values(await render(256, 1)),
    ];
    expect(small.size).toBeGreaterThan(55);
    expect([...small].filter((value) => large.has(value)).length / small.size).toBeGreaterThan(
      0.92,
    );
    expect([...small].filter((value) => reseeded.has(value))).toEqual([0]);
  });
});
