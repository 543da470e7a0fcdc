import { encode } from 'fast-png';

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
