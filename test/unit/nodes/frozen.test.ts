/** A saved graph gives the same picture for ever, so no node may drift from what was released. */
import { expect, test } from 'vitest';
import { defaultParams, wireableInputs } from '../../../src/node-kit/index.ts';
import { registry } from '../../../src/registry.ts';
import { readFrozenNodes, sample } from '../../tools/frozen-nodes.ts';
import { largestDifference } from '../support/render.ts';

const frozen = readFrozenNodes();

test('every node is frozen; `npm run freeze` adds a new one', () => {
  expect(Object.keys(frozen).sort()).toEqual([...registry.keys()].sort());
});

test.each(Object.entries(frozen))('%s is as it was released', async (type, promised) => {
  const definition = registry.get(type);
  expect(Object.keys(wireableInputs(definition))).toEqual(expect.arrayContaining(promised.inputs));
  expect(Object.keys(definition.outputs).slice(0, promised.outputs.length)).toEqual(
    promised.outputs,
  );
  expect(defaultParams(definition)).toMatchObject(promised.defaults);
  for (const [name, [min, max]] of Object.entries(promised.ranges)) {
    expect(definition.params[name].min, name).toBeLessThanOrEqual(min);
    expect(definition.params[name].max, name).toBeGreaterThanOrEqual(max);
  }
  for (const { values, ...given } of promised.samples) {
    const difference = largestDifference(await sample(type, given), values);
    expect(difference, JSON.stringify(given)).toBeLessThan(1e-4);
  }
});
