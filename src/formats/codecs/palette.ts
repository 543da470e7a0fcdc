/**
 * Picks a palette by cutting the box of colours that errs most in two, again and again. gifenc's
 * quantiser first rounds to 5 or 6 bits, which shows as tinted bands in a texture of few hues.
 */

interface Box {
  readonly pixels: Uint32Array;
  readonly mean: number[];
  /** The channel that spreads most, and its sum of squared errors. */
  readonly channel: number;
  readonly error: number;
}

function boxOf(rgba: Uint8Array, pixels: Uint32Array): Box {
  const mean: number[] = [];
  const errors = [0, 1, 2].map((channel) => {
    let sum = 0;
    let squares = 0;
    for (let i = 0; i < pixels.length; i++) {
      const value = rgba[4 * pixels[i] + channel];
      sum += value;
      squares += value * value;
    }
    mean.push(sum / pixels.length);
    return squares - sum * mean[channel];
  });
  const error = Math.max(...errors);
  return { pixels, mean, channel: errors.indexOf(error), error };
}

function halves(rgba: Uint8Array, { pixels, mean, channel }: Box): Box[] {
  let low = 0;
  for (let i = 0; i < pixels.length; i++) {
    const pixel = pixels[i];
    if (rgba[4 * pixel + channel] > mean[channel]) continue;
    pixels[i] = pixels[low];
    pixels[low++] = pixel;
  }
  return [pixels.subarray(0, low), pixels.subarray(low)].map((half) => boxOf(rgba, half));
}

export interface Indexed {
  readonly palette: number[][];
  readonly indices: Uint8Array;
}

export function reduceColors(rgba: Uint8Array, most: number): Indexed {
  const indices = new Uint8Array(rgba.length / 4);
  const boxes = [
    boxOf(
      rgba,
      new Uint32Array(indices.length).map((_, pixel) => pixel),
    ),
  ];
  while (boxes.length < most) {
    const worst = boxes.reduce((a, b) => (b.error > a.error ? b : a));
    if (worst.error <= 0) break;
    boxes.splice(boxes.indexOf(worst), 1, ...halves(rgba, worst));
  }
  boxes.forEach(({ pixels }, index) => pixels.forEach((pixel) => (indices[pixel] = index)));
  return { palette: boxes.map(({ mean }) => mean.map(Math.round)), indices };
}
