import { ImprovedNoise } from 'three/addons/math/ImprovedNoise.js';
import { expect, test } from 'vitest';
import { largestDifference, renderNodes } from '../support/render.ts';

const three = new ImprovedNoise();
const SIDE = 32;

const pixelsOf = (at) =>
  Array.from({ length: SIDE * SIDE }, (_, i) =>
    at(((i % SIDE) + 0.5) / SIDE, (Math.floor(i / SIDE) + 0.5) / SIDE),
  );
const formula = (expression, request) =>
  renderNodes({ formula: { type: 'formula', params: { expression } } }, request);

test.each([0, 0.37, -2.61])(
  "a lattice of the improved hash is three.js's noise at z = %f",
  async (z) => {
    const nodes = {
      hash: { type: 'hash', params: { algorithm: 'improved' } },
      slope: { type: 'proximity', inputs: { hash: 'hash' } },
      noise: { type: 'lattice', params: { axes: 'xyz', cells: 7 }, inputs: { proximity: 'slope' } },
    };
    const { data } = await renderNodes(nodes, { tile: false, z });
    const wanted = pixelsOf((x, y) => 0.5 + 0.5 * three.noise(7 * x, 7 * y, 7 * z));
    expect(largestDifference(data, wanted)).toBeLessThan(1e-5);
  },
);

test("a formula's perlin is three.js's noise, unwrapped, in two and three dimensions", async () => {
  const solid = await formula('perlin(320*x - 30, -9*y, z)', { z: 1.3 });
  const inSolid = pixelsOf((x, y) => three.noise(320 * x - 30, -9 * y, 1.3));
  expect(largestDifference(solid.data, inSolid)).toBeLessThan(1e-5);
  const flat = await formula('perlin(5*x, 5*y)', { z: 1.3 });
  const inPlane = pixelsOf((x, y) => three.noise(5 * x, 5 * y, 0));
  expect(largestDifference(flat.data, inPlane)).toBeLessThan(1e-5);
});

test("perlin gives the known value of Perlin's own code, and follows the seed", async () => {
  expect((await formula('perlin(3.14, 42, 7)')).data[0]).toBeCloseTo(0.13691995878400012, 6);
  const [first, second] = [
    await formula('perlin(5*x, 5*y)'),
    await formula('perlin(5*x, 5*y)', { seed: 1 }),
  ];
  expect(largestDifference(first.data, second.data)).toBeGreaterThan(0.3);
});
