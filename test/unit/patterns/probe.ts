import { expect } from 'vitest';
import { renderNodes } from '../support/render.ts';

/** One pixel of a node whose inputs are constants: numbers, or colours as "#rrggbb". */
export async function pixelOf(type, params = {}, constants = {}, port = '') {
  const nodes = {};
  const inputs = {};
  for (const [name, value] of Object.entries(constants)) {
    inputs[name] = name;
    nodes[name] =
      typeof value === 'number'
        ? { type: 'number', params: { value } }
        : { type: 'color', params: { color: value } };
  }
  nodes.node = { type, params, inputs };
  const wire = port ? `node.${port}` : 'node';
  return [...(await renderNodes(nodes, { wire, width: 1, height: 1 })).data];
}

export function expectNear(actual, wanted, tolerance = 1e-5) {
  const list = [wanted].flat();
  const near = (value, i) => (Math.abs(value - list[i]) <= tolerance ? list[i] : value);
  expect([actual].flat().map(near)).toEqual(list);
}

/** A node's output as a picture, with `at(x, y)` for the pixel at a position in 0..1. */
export async function draw(
  type,
  params = {},
  { port, others, inputs, size = 200, ...request } = {},
) {
  const nodes = { ...others, node: { type, params, inputs } };
  const wire = port ? `node.${port}` : 'node';
  const picture = await renderNodes(nodes, { wire, width: size, height: size, ...request });
  const { width, height, channels, data } = picture;
  const at = (x, y, channel = 0) =>
    data[(Math.floor(y * height) * width + Math.floor(x * width)) * channels + channel];
  return { ...picture, at, mean: data.reduce((a, b) => a + b) / data.length };
}

/** The share of the picture that each distinct value covers, smallest first. */
export function areasOf({ data }) {
  const counts = new Map();
  for (const value of data) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts.values()].map((count) => count / data.length).sort((a, b) => a - b);
}
