import { expect, test } from 'vitest';
import { controlsOf, exposedControls, sameRow } from '../../../src/editor/inspector/controls.ts';
import { provideRegistry } from '../../../src/editor/state/registry.ts';
import { registry } from '../../../src/registry.ts';
import { graphOf } from '../support/render.ts';

provideRegistry(registry);

/** The params whose rows are redrawn when a node of this type goes from its defaults to `changed`. */
function redrawn(type, changed) {
  const [before, after] = [{ type }, { type, ...changed }].map((node) =>
    controlsOf(graphOf({ node }), 'node'),
  );
  return after
    .filter((control, i) => !sameRow({ control: before[i] }, { control }))
    .map((c) => c.name);
}

test('a slider or a wire redraws its own row, and no other slider', () => {
  expect(redrawn('material', { params: { roughness: 0.1 } })).toEqual(['roughness']);
  expect(redrawn('material', { inputs: { metallic: 'other' } })).toEqual(['metallic']);
});

test('a field that shows other params follows them', () => {
  expect(redrawn('perlin', { params: { axes: 'xyz' } })).toContain('cells');
  expect(redrawn('ramp', { params: { space: 'oklab' } })).toContain('stops');
});

test('exposed controls follow their nodes from left to right, then their params', () => {
  const nodes = {
    grain: { type: 'perlin', position: [160, 0] },
    wall: { type: 'bricks', position: [0, 0] },
  };
  const targets = ['grain.cells', 'wall.columns', 'wall.rows'];
  const exposed = Object.fromEntries(targets.map((target, i) => [`p${i}`, { target }]));
  const controls = exposedControls(graphOf(nodes, { exposed }));
  expect(controls.map(({ target }) => target)).toEqual(targets.toReversed());
});
