/** A material as one flat, lit picture: base colour alone says little about bricks or steel. */
import type { Picture } from '../../render/request.ts';

export const SHADED_MAPS = [
  'baseColor',
  'normal',
  'roughness',
  'metallic',
  'occlusion',
  'emission',
  'opacity',
] as const;

const unit = (x: number, y: number, z: number): number[] =>
  [x, y, z].map((part) => part / Math.hypot(x, y, z));

/** From the upper left, with y up as in the normal map. The eye looks straight down. */
const [LIGHT_X, LIGHT_Y, LIGHT_Z] = unit(-0.45, 0.55, 0.7);
const [HALF_X, HALF_Y, HALF_Z] = unit(LIGHT_X, LIGHT_Y, LIGHT_Z + 1);

/** Together they light a flat, matt surface to just its base colour. */
const SKY = 0.35;
const SUN = (1 - SKY) / LIGHT_Z;

const saturate = (value: number): number => (value > 0 ? (value < 1 ? value : 1) : 0);

/** Takes the maps in the order of `SHADED_MAPS`. A gamma of 2 stands in for sRGB's, for speed. */
export function shade(maps: readonly Picture[]): Picture {
  const [color, normal, roughness, metallic, occlusion, emission, opacity] = maps.map(
    ({ data }) => data,
  );
  const { width, height } = maps[0];
  const data = new Float32Array(width * height * 4);
  for (let pixel = 0, at = 0; at < data.length; pixel++, at += 4) {
    const x = normal[at] * 2 - 1;
    const y = normal[at + 1] * 2 - 1;
    const z = normal[at + 2] * 2 - 1;
    const open = saturate(occlusion[pixel]);
    const metal = saturate(metallic[pixel]);
    const facing = saturate(x * LIGHT_X + y * LIGHT_Y + z * LIGHT_Z);
    const sun = SUN * facing * (0.5 + 0.5 * open);
    const diffuse = (SKY * open + sun) * (1 - metal);

    // The GGX lobe, widened so that a polished surface shows a highlight rather than a speck.
    const rough = 0.25 + 0.75 * saturate(roughness[pixel]);
    const spread = rough * rough * rough * rough;
    const aligned = saturate(x * HALF_X + y * HALF_Y + z * HALF_Z);
    const falloff = aligned * aligned * (spread - 1) + 1;
    const highlight = Math.min(12, (0.25 * sun * spread) / (falloff * falloff));
    const mirrored = saturate(2 * z * facing - LIGHT_Z);
    const reflected = highlight + open * (0.15 + 0.55 * mirrored);

    const tinted = diffuse + metal * reflected;
    const white = 0.04 * (1 - metal) * highlight;
    for (let i = at; i < at + 3; i++) {
      const base = saturate(color[i]);
      const glow = emission[i] > 0 ? emission[i] : 0;
      data[i] = Math.sqrt(base * base * tinted + white + glow * glow);
    }
    data[at + 3] = saturate(color[at + 3] * opacity[pixel]);
  }
  return { width, height, channels: 4, data };
}
