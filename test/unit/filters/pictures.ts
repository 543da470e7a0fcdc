import { encode } from 'fast-png';
import { renderNodes } from '../support/render.ts';

export const formula = (expression, inputs = {}) => ({
  type: 'formula',
  params: { expression },
  inputs,
});

export const urlOf = (bytes) => `data:image/png;base64,${Buffer.from(bytes).toString('base64')}`;

/** A 16-bit image node, from a function of column and row that gives a grey or four channels. */
export function imageOf(width, height, draw, params = {}) {
  const pixels = Array.from({ length: width * height }, (_, i) =>
    draw(i % width, Math.floor(i / width)),
  );
  const data = Uint16Array.from(pixels.flat(), (value) => Math.round(value * 65535));
  const channels = data.length / pixels.length;
  return {
    type: 'image',
    params: { image: urlOf(encode({ width, height, data, channels, depth: 16 })), ...params },
  };
}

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
