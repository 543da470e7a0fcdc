/** From a render's floats to the textures of the 3D view. */
import type { Picture } from '../../render/request.ts';
import type { SurfaceFrame } from './jobs.ts';
import { SHADED_MAPS } from './shading.ts';
import type { Range } from './tones.ts';
import { toBytes } from './tones.ts';

export const SURFACE_MAPS = [...SHADED_MAPS, 'height'] as const;

type Textures = Pick<
  SurfaceFrame,
  'size' | 'color' | 'translucent' | 'height' | 'meanHeight' | 'maps'
>;

/** Brightness, in 0..1 as a height file would hold it. */
function heightOf({ data, channels }: Picture, [low, high]: Range): Float32Array {
  const heights = new Float32Array(data.length / channels);
  for (let pixel = 0, i = 0; i < data.length; pixel++, i += channels) {
    const value =
      channels === 1 ? data[i] : 0.2126 * data[i] + 0.7152 * data[i + 1] + 0.0722 * data[i + 2];
    heights[pixel] = Math.min(1, Math.max(0, (value - low) / (high - low))) || 0;
  }
  return heights;
}

function surfaceOf(color: Uint8ClampedArray, relief: Picture, range: Range): Textures {
  const height = heightOf(relief, range);
  let total = 0;
  let translucent = false;
  for (let pixel = 0; pixel < height.length; pixel++) {
    total += height[pixel];
    translucent ||= color[pixel * 4 + 3] < 255;
  }
  const size = [relief.width, relief.height] as const;
  return { size, color, translucent, height, meanHeight: total / height.length };
}

/** Any picture is its own colour and height. */
export function plainSurface(picture: Picture, range: Range): Textures {
  return surfaceOf(toBytes(picture, range), picture, range);
}

/** Takes the maps in the order of `SURFACE_MAPS`. */
export function materialSurface(pictures: readonly Picture[]): Textures {
  const [baseColor, normal, roughness, metallic, occlusion, emission, opacity, height] = pictures;
  const color = toBytes(baseColor, [0, 1]);
  const packed = new Uint8ClampedArray(color.length);
  for (let pixel = 0, i = 0; i < color.length; pixel++, i += 4) {
    color[i + 3] = 255 * baseColor.data[i + 3] * opacity.data[pixel];
    packed[i] = 255 * occlusion.data[pixel];
    packed[i + 1] = 255 * roughness.data[pixel];
    packed[i + 2] = 255 * metallic.data[pixel];
    packed[i + 3] = 255;
  }
  const maps = { normal: toBytes(normal, [0, 1]), packed, emission: toBytes(emission, [0, 1]) };
  return { ...surfaceOf(color, height, [0, 1]), maps };
}
