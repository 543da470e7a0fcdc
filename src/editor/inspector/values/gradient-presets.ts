import type { Gradient } from './gradients.ts';
import { spreadEvenly } from './gradients.ts';

const even = (colors: string): Gradient => spreadEvenly(colors.split(' '));
const placed = (...stops: [number, string][]): Gradient =>
  stops.map(([at, color]) => ({ at, color }));

export const GRADIENT_PRESETS: Readonly<Record<string, Gradient>> = {
  Greys: even('#000000 #ffffff'),
  'White marble': placed([0, '#4d5158'], [0.18, '#a4a7ab'], [0.5, '#e2e1dd'], [1, '#f7f5f0']),
  Jade: even('#0b241c #1c4f3c #4b8a68 #cfe5cd'),
  Oak: even('#4a2e17 #835630 #b3844f #d8b47d'),
  Walnut: even('#1e120b #3f2616 #684228 #916641'),
  Rust: even('#24130d #5c2a15 #9a4a1d #cf8540'),
  Brick: even('#5a3026 #84402e #9d5238 #b06f4e'),
  Leather: even('#24140d #4d2a17 #7a4826 #a06a3c'),
  Steel: even('#4a4e54 #7d838b #b4b9c0 #e4e7ea'),
  Sandstone: even('#7d5536 #b98a58 #dbb783 #f0dfb9'),
  Slate: even('#191c21 #363c45 #5d6570 #98a0a8'),
  Moss: even('#151c0c #35471a #68802b #b4bf62'),
  Patina: even('#4b2a18 #a9663a #5b9a85 #b4e0cf'),
  Gold: even('#3d2705 #9c6f18 #e5bb4f #fff4c6'),
  Lava: placed(
    [0, '#0d0a0a'],
    [0.45, '#3a120b'],
    [0.65, '#c92f08'],
    [0.85, '#ff9d1c'],
    [1, '#fff3b8'],
  ),
  Ocean: even('#04122e #0a3f73 #1590ad #c6f2ee'),
  Ice: even('#27507a #6ea5c9 #c1e2f0 #ffffff'),
  Sky: placed([0.35, '#3f7fd0'], [0.55, '#a9cbee'], [0.75, '#ffffff']),
  Terrain: placed(
    [0.2, '#0f2f5c'],
    [0.44, '#3b8bb0'],
    [0.47, '#dccf9b'],
    [0.52, '#5f9140'],
    [0.64, '#35602e'],
    [0.74, '#77695a'],
    [0.84, '#ffffff'],
  ),
  Dusk: even('#17103a #6a2c70 #d9576a #ffc880'),
  'Clear to white': even('#ffffff00 #ffffff'),
};
