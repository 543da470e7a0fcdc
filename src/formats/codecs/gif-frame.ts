import { GIFEncoder, quantize } from 'gifenc';
import type { Encoded, Piece } from '../encoder.ts';
import { toRgba } from './rgba.ts';

const GREYS = Array.from({ length: 256 }, (_, grey) => [grey, grey, grey]);
const CLEAR = 255;
/** A GIF's pixel is either there or not, so alpha is dithered: in a pattern that does not flicker. */
const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

/** gifenc's own mapping tells only 32 reds and blues apart, which shows as bands. */
function nearestColors(rgba: Uint8Array, palette: number[][]): Uint8Array {
  const known = new Uint16Array(2 ** 21);
  const [reds, greens, blues] = [0, 1, 2].map((i) => Int32Array.from(palette, (color) => color[i]));
  return new Uint8Array(rgba.length / 4).map((_, pixel) => {
    const [red, green, blue] = [rgba[4 * pixel], rgba[4 * pixel + 1], rgba[4 * pixel + 2]];
    const key = ((red >> 1) << 14) | ((green >> 1) << 7) | (blue >> 1);
    if (known[key] > 0) return known[key] - 1;
    for (let i = 0, best = Infinity; i < palette.length; i++) {
      const [r, g, b] = [reds[i] - red, greens[i] - green, blues[i] - blue];
      if (r * r + g * g + b * b >= best) continue;
      best = r * r + g * g + b * b;
      known[key] = i + 1;
    }
    return known[key] - 1;
  });
}

function indexed(piece: Piece): { palette: number[][]; indices: Uint8Array } {
  const { channels, width } = piece.layout;
  if (channels === 1) return { palette: GREYS, indices: piece.samples };
  const rgba = toRgba(piece);
  const palette = quantize(rgba, channels === 4 ? CLEAR : 256);
  const indices = nearestColors(rgba, palette);
  if (channels === 4) {
    for (let pixel = 0; pixel < indices.length; pixel++) {
      const cell = 4 * (Math.floor(pixel / width) & 3) + ((pixel % width) & 3);
      if (rgba[4 * pixel + 3] < 16 * BAYER[cell] + 8) indices[pixel] = CLEAR;
    }
  }
  return { palette: GREYS.map((spare, i) => palette[i] ?? spare), indices };
}

/** One frame with a palette of its own; the `first` has the file's header too. `delay` is in ms. */
export function encodeGifFrame(piece: Piece, first: boolean, delay: number): Encoded {
  const { width, height, channels } = piece.layout;
  const { palette, indices } = indexed(piece);
  const gif = GIFEncoder({ auto: false });
  if (first) gif.writeHeader();
  const transparent = channels === 4;
  gif.writeFrame(indices, width, height, {
    first,
    palette,
    delay,
    transparent,
    transparentIndex: transparent ? CLEAR : 0,
  });
  return { parts: [gif.bytes()] };
}
