import { expect, test } from 'vitest';
import { largestDifference } from '../support/render.ts';
import { areasOf, draw, expectNear } from './probe.ts';

const TIDY = { jitter: 0, angleJitter: 0, sizeJitter: 0, valueJitter: 0 };
const others = {
  white: { type: 'number', params: { value: 1 } },
  half: { type: 'number', params: { value: 0.5 } },
  quarter: { type: 'number', params: { value: 0.25 } },
  slope: { type: 'gradient' },
  left: { type: 'smoothstep', params: { from: 0.51, to: 0.49 }, inputs: { value: 'slope' } },
  noise: { type: 'lattice' },
  disc: { type: 'shape', params: { size: 0.5, softness: 0 } },
  blurred: { type: 'blur', params: { radius: 0.05 }, inputs: { source: 'disc' } },
  red: { type: 'grey-to-alpha', params: { color: '#ff000080' }, inputs: { value: 'disc' } },
};
const scatter = (params, inputs, request = {}) =>
  draw('tile-sampler', { ...TIDY, ...params }, { others, inputs, size: 120, ...request });

test('with nothing random it repeats its source', async () => {
  const tiled = await draw(
    'tile',
    { count: 3 },
    { others, inputs: { source: 'slope' }, size: 120 },
  );
  const sampled = await scatter({ cells: 3 }, { source: 'slope' });
  expect(largestDifference(sampled.data, tiled.data)).toBeLessThan(1e-5);
});

test.each([
  [{ cells: 3, size: 1.3 }, 1.69],
  [{ cells: 1, size: 1.3 }, 1.69],
  [{ cells: 5, size: [2.5, 0.5], reach: 2, offset: 0.5, layers: 2 }, 2.5],
])('no part of any copy is lost: %j', async (params, area) => {
  const wild = { ...params, mode: 'add', jitter: 1, angleJitter: 1 };
  expectNear((await scatter(wild, { source: 'white' })).mean, area, 0.01);
});

test('a copy too large for its reach shrinks, and is not cut', async () => {
  const { mean } = await scatter({ cells: 3, size: 9, mode: 'add' }, { source: 'disc' });
  expectNear(mean, (9 * Math.PI) / 16, 0.02);
});

test('a copy that the border cuts keeps one random value', async () => {
  const request = { port: 'random' };
  const areas = areasOf(
    await scatter({ cells: 3, size: 0.5, offset: 0.5 }, { source: 'white' }, request),
  );
  expectNear(areas, [...Array(9).fill(1 / 36), 0.75], 0.002);
});

test('maps are read at the middle of each copy', async () => {
  const masked = await scatter(
    { cells: 4 },
    { source: 'white', mask: 'left', sizeMap: 'half' },
    { size: 128 },
  );
  expect([masked.mean, masked.at(0.375, 0.125), masked.at(0.625, 0.125)]).toEqual([0.125, 1, 0]);
  const turned = await scatter({ cells: 1 }, { source: 'slope', angleMap: 'quarter' }, { size: 5 });
  expectNear(turned.at(0.3, 0.9), 0.9);
});

test('a blurred source works, and stays round in an oblong image', async () => {
  const square = await scatter({ cells: 2 }, { source: 'blurred' });
  const oblong = await scatter({ cells: 2 }, { source: 'blurred' }, { width: 240 });
  expectNear(square.mean, Math.PI / 16, 0.003);
  const leftHalf = oblong.data.filter((_, i) => i % 240 < 120);
  expect(largestDifference(leftHalf, square.data)).toBeLessThan(1e-3);
});

test('reseeding makes the copies differ', async () => {
  const gap = async (reseed) => {
    const { at } = await scatter({ cells: 2, reseed }, { source: 'noise' });
    return Math.abs(at(0.201, 0.201) - at(0.701, 0.201));
  };
  expect(await gap(false)).toBeLessThan(1e-5);
  expect(await gap(true)).toBeGreaterThan(0.01);
});

test('half-clear colours pile up with no dark fringe', async () => {
  const { at } = await scatter({ cells: 1, layers: 2, mode: 'over' }, { source: 'red' });
  expectNear(
    [0, 1, 2, 3].map((channel) => at(0.5, 0.5, channel)),
    [1, 0, 0, 0.752],
    1e-3,
  );
  expect(at(0, 0, 3)).toBe(0);
});
