import {
  aroundCorner,
  cornerOffset,
  defineNode,
  output,
  param,
  source,
} from '../../src/node-kit/index.ts';
import type { ProximityKind } from './parts/proximities.ts';
import { PROXIMITIES } from './parts/proximities.ts';

const LIFTED: readonly ProximityKind[] = [
  'gradient-semiridged-lifted',
  'edge',
  'edge-inverse',
  'edge-displaced',
  'edge-inverse-displaced',
  'hyperbolic',
  'parabolic-inverse',
  'parabolic-composed',
];

export default defineNode({
  type: 'proximity',
  label: 'Proximity',
  category: 'kit',
  help: 'The shape around one lattice point: flat, sloped, creased or curved. It sets the character of the noise.',
  keywords: ['gradient', 'kernel', 'ridged', 'billow'],
  inputs: { hash: source('hash', { help: 'The random numbers that tilt and bend the shape.' }) },
  params: {
    kind: param.choice({
      options: Object.keys(PROXIMITIES) as ProximityKind[],
      default: 'gradient',
      pictured: true,
      help: 'Value gives value noise, and gradient gives Perlin noise.',
    }),
    lift: param.number({
      default: 0.125,
      min: 0,
      max: 16,
      slider: [0, 1],
      help: 'How far creases are raised or lowered at random.',
      when: ({ kind }) => LIFTED.includes(kind as ProximityKind),
    }),
  },
  outputs: { value: output('number', 'Signed height near the point.') },
  corner: 'offset',
  tiling: 'unknown',
  build: ({ hash, kind, lift }, context) => {
    const [x, y, z, w] = cornerOffset(context);
    return { value: PROXIMITIES[kind]({ ...hash(aroundCorner(context)), x, y, z, w, e: lift }) };
  },
});
