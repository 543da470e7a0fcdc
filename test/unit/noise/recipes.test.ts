/** What the noise recipes' descriptions claim. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseGraph, render } from '../../../src/index.ts';
import { largestDifference, renderWire } from '../support/render.ts';

const recipe = (name) => parseGraph(readFileSync(`graphs/${name}.json`));
const draw = async (name, options) =>
  (await render(recipe(name), { width: 32, threads: 1, ...options })).data;

test('the marble is one chain from hash to output', () => {
  const { nodes } = recipe('marble');
  const wires = Object.values(nodes).flatMap(({ type, inputs = {} }) =>
    Object.values(inputs).map((from) => `${nodes[from].type} > ${type}`),
  );
  expect(wires.sort()).toEqual([
    'bezier-warp > marble',
    'fade > lattice',
    'hash > proximity',
    'lattice > octave-sum',
    'marble > ramp',
    'octave-sum > bezier-warp',
    'proximity > lattice',
    'ramp > output',
  ]);
});

test.each(['looping-clouds', 'animated-solid'])('%s moves, and loops', async (name) => {
  const start = await draw(name, { time: 0 });
  expect(largestDifference(start, await draw(name, { time: 0.4 }))).toBeGreaterThan(0.5);
  expect(largestDifference(start, await draw(name, { time: 1 }))).toBeLessThan(1e-3);
});

test('the looping clouds run from clear to opaque', async () => {
  const alphas = (await draw('looping-clouds')).filter((_, i) => i % 4 === 3);
  expect(Math.min(...alphas)).toBe(0);
  expect(Math.max(...alphas)).toBeGreaterThan(0.9);
});

test.each(['granite', 'ember-threads', 'verdigris'])(
  "%s's roughness sets each octave's amplitude",
  async (name) => {
    const graph = recipe(name);
    const valueOf = async (id) => (await renderWire(graph, id)).data[0];
    const [s, p, amplitude] = await Promise.all(
      ['roughness', 'persistence', 'amplitude'].map(valueOf),
    );
    for (const octave of [0, 3]) {
      const cellSize = 1 / (graph.nodes.lattice.params.cells * 2 ** octave);
      expect((amplitude / 2) * p ** octave).toBeCloseTo(cellSize ** (1 - s), 5);
    }
  },
);

test("the smoothed noise's quarters hold the four persistences", async () => {
  const { data } = await renderWire(recipe('smoothed-noise'), 'persistence', {
    width: 2,
    height: 2,
  });
  expect(largestDifference(data, [0.25, 0.5, 0.707, 1])).toBeLessThan(1e-6);
});
