import { expect, test } from 'vitest';
import { workIn } from './command.ts';

test('nodes --json describes ports and params', async () => {
  const nodes = JSON.parse((await workIn().run('nodes --json')).stdout);
  const find = (list, key, value) => list.find((item) => item[key] === value);
  const sum = find(nodes, 'type', 'octave-sum');
  expect(sum).toMatchObject({
    label: expect.any(String),
    category: 'kit',
    help: expect.any(String),
  });
  expect(find(sum.params, 'name', 'octaves')).toMatchObject({ type: 'integer', min: 1, max: 16 });
  expect(find(find(nodes, 'type', 'hash').params, 'name', 'algorithm').options).toContain('elias');
  expect(find(find(nodes, 'type', 'material').inputs, 'name', 'roughness').type).toBe('number');
});

test('help has examples, and is no failure', async () => {
  const { status, stdout } = await workIn().run('render --help');
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/--region.*Examples:\n {2}noiseloom/s),
  ]);
});
