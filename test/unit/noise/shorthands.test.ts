import { produce } from 'immer';
import { expect, test } from 'vitest';
import { expandNode } from '../../../src/graph/edits/index.ts';
import { registry } from '../../../src/registry.ts';
import { graphOf, largestDifference, renderNodes, renderWire } from '../support/render.ts';
import { referencePixel } from './reference/evaluate.ts';

const OCTAVES = { octaves: 3, lacunarity: 2.3, amplitude: 0.8, mode: 'ridged', seed: -4 };

test.each([
  ['perlin', {}],
  ['perlin', { ...OCTAVES, axes: 'xyt', cells: [3, 5, 2] }],
  ['value-noise', { ...OCTAVES, cells: 7 }],
  ['b-noise', {}],
  ['b-noise', { ...OCTAVES, order: 5, shape: 'curves' }],
])('expanding %s %o changes no pixel', async (type, params) => {
  const before = graphOf({
    rough: { type: 'simplex' },
    noise: { type, params, inputs: { persistence: 'rough' } },
    out: { type: 'output', inputs: { value: 'noise' } },
  });
  const after = produce(before, (draft) => void expandNode(draft, undefined, 'noise', registry));
  const types = Object.values(after.nodes).map((node) => node.type);
  expect(types).toEqual(
    expect.arrayContaining(['hash', 'proximity', 'fade', 'lattice', 'octave-sum']),
  );
  expect(types).not.toContain(type);
  const draw = async (graph) => (await renderWire(graph, 'out', { time: 0.3 })).data;
  expect(await draw(after)).toEqual(await draw(before));
});

const valueLattice = (kind) => ({
  type: 'lattice',
  inputs: {
    proximity: { type: 'proximity', params: { kind: 'value' } },
    fade: { type: 'fade', params: { kind } },
  },
});

test.each([
  ['perlin', { type: 'lattice' }],
  ['value-noise', valueLattice('hermite')],
  ['b-noise', { type: 'bezier-warp', inputs: { source: valueLattice('quintic') } }],
])('a bare %s is one octave of its documented parts', async (type, tree) => {
  const view = { width: 8, height: 8, seed: 3, tile: true };
  const { data } = await renderNodes({ noise: { type } }, view);
  const wanted = data.map((_, i) => referencePixel(tree, view, i % 8, i >> 3));
  expect(largestDifference(data, wanted)).toBeLessThan(1e-5);
});
