import { expect, test } from 'vitest';
import { largestDifference } from '../support/render.ts';
import { areasOf, draw, expectNear } from './probe.ts';

const others = {
  at: { type: 'position' },
  place: { type: 'combine-channels', inputs: { red: 'at.x', green: 'at.y' } },
  one: { type: 'number', params: { value: 1 } },
  noise: { type: 'lattice' },
  cells: { type: 'checker', params: { cells: 2 } },
};
const DIAGONAL = 0.2 * Math.SQRT2;

test.each([
  ['mirror', {}, {}, [0.3, 0.3]],
  ['mirror', { axis: 'both', mode: 'keep-second' }, {}, [0.7, 0.7]],
  ['mirror', { axis: 'y', mode: 'flip' }, {}, [0.7, 0.7]],
  ['kaleidoscope', { segments: 8 }, {}, [0.5, 0.5 - DIAGONAL]],
  ['kaleidoscope', { segments: 8, angle: 90 }, {}, [0.5 + DIAGONAL, 0.5]],
  ['kaleidoscope', { segments: 2 }, {}, [0.7, 0.3]],
  ['polar', {}, {}, [0.125, 2 * DIAGONAL]],
  ['polar', { repeats: 3, angle: 90, radius: 1 }, {}, [0.625, DIAGONAL]],
  ['polar', { mode: 'unroll', angle: 18 }, {}, [0.35, 0.5]],
  ['tile', { count: [2, 3] }, {}, [0.4, 0.9]],
  ['tile', { mirror: true }, {}, [0.6, 0.6]],
  ['directional-warp', {}, { push: 'one' }, [0.8, 0.3]],
  ['directional-warp', { angle: 90, amount: 0.2 }, { push: 'one' }, [0.7, 0.5]],
  ['pixelate', { cells: [2, 1] }, {}, [0.75, 0.5]],
  // At this radius the twist is (1 - 0.32)² of the centre's.
  ['swirl', { amount: 45 / 0.68 ** 2 }, {}, [0.5, 0.5 - DIAGONAL]],
  ['swirl', { amount: 0, bulge: 1 / 0.68 ** 2 }, {}, [0.6, 0.4]],
  ['swirl', { radius: 0.25 }, {}, [0.7, 0.3]],
  ['swirl', { radius: 0 }, {}, [0.7, 0.3]],
  ['uv-map', {}, { u: 'at.y', v: 'at.x' }, [0.3, 0.7]],
  ['uv-map', { size: [0.5, 2] }, { u: 'one', v: 'one' }, [0.75, 1.5]],
  ['make-seamless', {}, {}, [0.7, 0.3]],
])('%s %j with %j reads (0.7, 0.3) from %j', async (type, params, inputs, wanted) => {
  const { at } = await draw(type, params, {
    others,
    inputs: { source: 'place', ...inputs },
    size: 5,
  });
  expectNear([at(0.7, 0.3, 0), at(0.7, 0.3, 1)], wanted);
});

test.each([0, 0.5, 1])('make seamless joins up a slope at sharpness %d', async (sharpness) => {
  const { at } = await draw(
    'make-seamless',
    { sharpness },
    { others, inputs: { source: 'place' } },
  );
  for (const along of [0, 0.1, 0.5, 0.9]) {
    for (const channel of [0, 1]) {
      expectNear(at(0, along, channel), at(0.999, along, channel), 0.007);
      expectNear(at(along, 0, channel), at(along, 0.999, channel), 0.007);
    }
  }
});

test('reseeding equals changing the seed, and a random value gives each cell its own', async () => {
  const reseeded = await draw('reseed', { seed: 5 }, { size: 16 });
  expect(reseeded.data).toEqual((await draw('lattice', {}, { size: 16, seed: 5 })).data);

  const inputs = { source: 'cells.random', random: 'wall.random' };
  const wall = { type: 'bricks', params: { rows: 4, columns: 4, offset: 0 } };
  expect(
    areasOf(await draw('reseed', {}, { others: { ...others, wall }, inputs, size: 16 })),
  ).toHaveLength(16);
});

test('frequency multiplies cell counts', async () => {
  const finer = await draw('frequency', { factor: [3, 0.5] }, { size: 32 });
  const direct = await draw('lattice', { cells: [12, 2] }, { size: 32 });
  expect(largestDifference(finer.data, direct.data)).toBeLessThan(1e-6);
});

test("a UV map's random input gives each cell a different part of the source", async () => {
  const inputs = { source: 'noise', u: 'one', v: 'one', random: 'cells.random' };
  expect(areasOf(await draw('uv-map', {}, { others, inputs, size: 8 }))).toEqual([
    0.25, 0.25, 0.25, 0.25,
  ]);
});
