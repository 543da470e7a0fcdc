import { renderNodes } from '../support/render.ts';

export const formula = (expression, inputs = {}) => ({
  type: 'formula',
  params: { expression },
  inputs,
});

/** Renders a node over `source`. The result gives a channel's value at a column and a row. */
export async function filtered(source, type, params = {}, { port, ...request } = {}) {
  const nodes = { source, node: { type, params, inputs: { source: 'source' } } };
  return reader(await renderNodes(nodes, { wire: port ? `node.${port}` : 'node', ...request }));
}

export function reader({ width, height, channels, data }) {
  const at = (x, y, channel = 0) => data[(y * width + x) * channels + channel];
  /** The largest of `error` over all pixels. */
  at.worst = (error) => {
    let worst = 0;
    for (let i = 0; i < width * height; i++)
      worst = Math.max(worst, Math.abs(error(i % width, Math.floor(i / width))));
    return worst;
  };
  return Object.assign(at, { data });
}

/** Repeatable numbers in 0..1. */
export function randoms(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** The shorter way from 0 to `offset` round a loop of `size`. */
export const nearest = (offset, size) => offset - size * Math.round(offset / size);
