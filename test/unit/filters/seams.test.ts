import { describe, expect, test } from 'vitest';
import { registry } from '../../../src/registry.ts';
import { checkTiling } from '../../../src/render/seams.ts';
import { graphOf, renderer, renderNodes, targetOf } from '../support/render.ts';
import { imageOf } from './image-nodes.ts';
import { formula, randoms, reader } from './pictures.ts';

/** Checks the last node. */
function check(nodes, top = {}, wires = [Object.keys(nodes).at(-1)]) {
  return checkTiling(renderer, registry, graphOf(nodes, top), wires.map(targetOf), { threads: 1 });
}
const over = (type, source, params = {}) => ({ type, params, inputs: { source } });
const noise = { type: 'perlin', params: { octaves: 6 } };
const slope = formula('x');

describe('proof', () => {
  test.each([
    [
      'noise through filters',
      { noise, soft: over('blur', 'noise'), bumps: over('normal-map', 'soft') },
    ],
    [
      'a lattice wired by hand',
      { fade: { type: 'fade' }, grid: { type: 'lattice', inputs: { fade: 'fade' } } },
    ],
    ['a repaired seam', { slope, mended: over('make-seamless', 'slope') }],
    ['a seam that feeds nothing', { slope, noise }],
  ])('%s tiles with nothing rendered', async (_, nodes) => {
    const before = renderer.statistics.compilations;
    expect(await check(nodes)).toMatchObject({ tiles: true, proved: true });
    expect(renderer.statistics.compilations).toBe(before);
  });

  test("a material's maps stand apart, but its normal follows its height", async () => {
    const nodes = {
      slope,
      noise,
      out: { type: 'material', inputs: { height: 'slope', roughness: 'noise' } },
    };
    expect(await check(nodes, {}, ['out.roughness', 'out.baseColor'])).toMatchObject({
      proved: true,
    });
    expect(await check(nodes, {}, ['out.roughness', 'out.normal'])).toMatchObject({
      brokenBy: 'slope',
    });
  });
});

describe('a formula', () => {
  test.each([
    'sin(2*pi*3*x) * cos(2*pi*y)',
    'abs(x - 0.5) + abs(y - 0.5)',
    'fract(4*x)',
    'mod(floor(8*x) + floor(2*y), 2)',
    'step(0.5, fract(x))',
    'perlin(abs(x - 0.5) * 40, abs(y - 0.5) * 40)',
    'sqrt(x * (1 - x))',
    'perlin(floor(8*x) + 0.37, floor(8*y) + 0.61)',
    'a + 0.1 * sin(2*pi*x)',
  ])('%s tiles', async (expression) => {
    expect(await check({ noise, f: formula(expression, { a: 'noise' }) })).toMatchObject({
      tiles: true,
      proved: false,
    });
  });

  test.each([
    ['x', 'left and right'],
    ['y * y', 'top and bottom'],
    ['x - y', 'every edge'],
    ['fract(x)', 'left and right'],
    ['fract(3.5*y)', 'top and bottom'],
    ['floor(4*x) / 4', 'left and right'],
    ['mod(floor(7*x) + floor(8*y), 2)', 'left and right'],
    ['mod(floor(8*x) + floor(8*y), 2) + 0.05 * y', 'top and bottom'],
    ['perlin(4*x, 4*y)', 'every edge'],
    ['perlin(300*x, 300*y)', 'every edge'],
    ['0.004 * x', 'left and right'],
    ['a + 0.01 * y', 'top and bottom'],
    ['step((x - 0.99)^2 + (y - 0.3)^2, 0.0004)', 'left and right'],
  ])('%s has a seam: %s', async (expression, where) => {
    const verdict = await check(
      { noise, f: formula(expression, { a: 'noise' }) },
      { size: [600, 400] },
    );
    expect(verdict).toMatchObject({
      tiles: false,
      brokenBy: 'f',
      message: expect.stringContaining(where),
    });
  });
});

describe('an image', () => {
  const photograph = async (side, tile, seed = 0) => {
    const at = reader(await renderNodes({ noise }, { width: side, height: side, tile, seed }));
    return imageOf(side, side, (x, y) => Math.max(0, Math.min(1, at(x, y))));
  };

  test.each([64, 300])('of %d pixels is judged rightly', async (side) => {
    expect((await check({ image: await photograph(side, true, side) })).tiles).toBe(true);
    expect((await check({ image: await photograph(side, false, side) })).brokenBy).toBe('image');
  });

  test.each([8, 16, 64])('of a gradient %d pixels wide has a seam', async (side) => {
    expect((await check({ image: imageOf(side, side, (x) => x / side) })).tiles).toBe(false);
  });

  test('may have a hard edge of its own on the border', async () => {
    expect(
      (await check({ image: imageOf(64, 64, (x, y) => ((x >> 4) + (y >> 5)) % 2) })).tiles,
    ).toBe(true);
    expect(
      (await check({ image: imageOf(256, 256, (x, y) => Number(x > 0 && y > 1)) })).tiles,
    ).toBe(true);
  });

  test('may have edges that fall between the pixels of the measurement', async () => {
    const rows = imageOf(30, 300, (x, y) => [0.1, 0.5, 0.9][Math.floor(y / 100)]);
    expect((await check({ rows })).tiles).toBe(true);
  });

  test('of a smooth noise tiles, though it is steepest on the border', async () => {
    for (let seed = 0; seed < 6; seed++) {
      const smooth = { type: 'perlin', params: { cells: 2 + seed } };
      const at = reader(await renderNodes({ smooth }, { width: 64, height: 64, seed }));
      expect((await check({ image: imageOf(64, 64, at) })).tiles).toBe(true);
    }
  });

  test('shows uneven lighting that is much fainter than its grain', async () => {
    const next = randoms(5);
    const lit = (by) => imageOf(256, 256, (x) => 0.3 * next() + (by * x) / 256);
    expect((await check({ image: lit(0) })).tiles).toBe(true);
    expect((await check({ image: lit(0.04) })).tiles).toBe(false);
  });

  test('keeps its seam when a warp, a shift or a filter moves it off the border', async () => {
    const image = imageOf(64, 64, (x) => x / 64);
    const carriers = [
      { type: 'warp', params: { amount: 0.3 }, inputs: { source: 'image', x: 'noise' } },
      over('transform', 'image', { offsetX: 0.3 }),
      over('tile', 'image'),
      over('normal-map', 'image'),
    ];
    for (const carrier of carriers)
      expect((await check({ image, noise, carrier })).brokenBy).toBe('image');
  });
});

describe('blame', () => {
  const wave = { type: 'cosine', inputs: { value: 'slope' } };

  test('a seam that a later node hides is no seam', async () => {
    expect((await check({ slope, wave })).tiles).toBe(true);
    const bent = { type: 'warp', inputs: { source: 'slope', x: 'noise' } };
    expect(
      (await check({ slope, noise, bent, wave: { ...wave, inputs: { value: 'bent' } } })).tiles,
    ).toBe(true);
  });

  test('a mirror mends the seam that it is across, and no other', async () => {
    expect((await check({ slope, mirror: over('mirror', 'slope', { axis: 'x' }) })).tiles).toBe(
      true,
    );
    expect((await check({ slope, mirror: over('mirror', 'slope', { axis: 'y' }) })).brokenBy).toBe(
      'slope',
    );
  });

  test('passes over a harmless suspect', async () => {
    const nodes = {
      slope,
      wave,
      noise,
      turned: over('transform', 'noise', { angle: 30 }),
      sum: formula('a + b', { a: 'wave', b: 'turned' }),
    };
    expect((await check(nodes)).brokenBy).toBe('turned');
  });

  test('spares random cells whose edge on the border happens to be their largest', async () => {
    for (let seed = 0; seed < 6; seed++) {
      const nodes = {
        slope,
        wave,
        cells: { type: 'bricks', params: { rows: 2, columns: 2, offset: 0 } },
        sum: formula('a + 0.1 * b', { a: 'cells.random', b: 'wave' }),
      };
      expect((await check(nodes, { seed })).tiles).toBe(true);
    }
  });

  test('says when the graph does not ask to tile', async () => {
    expect(await check({ noise, soft: over('blur', 'noise') }, { tile: false })).toMatchObject({
      brokenBy: 'noise',
      message: expect.stringContaining('tiling is turned off'),
    });
  });

  test('reaches into a group', async () => {
    const groups = { g: { nodes: { slope, out: { type: 'output', inputs: { value: 'slope' } } } } };
    const nodes = {
      inner: { type: 'group', group: 'g' },
      noise,
      sum: formula('a + b', { a: 'noise', b: 'inner.out' }),
    };
    expect((await check(nodes, { groups })).brokenBy).toBe('inner.slope');
  });

  test('follows a long chain with few renders', async () => {
    const nodes = { n0: slope, level: { type: 'number' } };
    for (let i = 1; i <= 60; i++) nodes[`n${i}`] = formula('a + b', { a: `n${i - 1}`, b: 'level' });
    const before = renderer.statistics.compilations;
    expect((await check(nodes)).brokenBy).toBe('n0');
    expect(renderer.statistics.compilations - before).toBeLessThan(20);
  });
});
