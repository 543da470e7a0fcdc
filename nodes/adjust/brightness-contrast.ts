import { clamp } from '../../src/ir/index.ts';
import { defineNode, input, mapTones, output, param } from '../../src/node-kit/index.ts';

export default defineNode({
  type: 'brightness-contrast',
  label: 'Brightness and contrast',
  category: 'adjust',
  help: 'Spreads values away from middle grey, then lightens or darkens them.',
  keywords: ['gain', 'bias', 'exposure'],
  inputs: { value: input('any', { help: 'What to adjust.' }) },
  params: {
    brightness: param.number({
      default: 0,
      min: -1000,
      max: 1000,
      slider: [-1, 1],
      help: 'Added to every value.',
    }),
    contrast: param.number({
      default: 1,
      min: -1000,
      max: 1000,
      slider: [0, 4],
      help: 'Multiplies the distance from 0.5: 1 changes nothing, and 0 is flat grey.',
    }),
    clamp: param.toggle({ default: false, help: 'Limits the result to 0..1.' }),
  },
  outputs: { result: output('any', 'The adjusted picture.') },
  build: (args) => {
    // Gathered into one term, so that the defaults leave every bit as it was.
    const lift = args.contrast.subFrom(1).mul(0.5).add(args.brightness);
    return {
      result: mapTones(args.value, (tone) => {
        const adjusted = tone.mul(args.contrast).add(lift);
        return args.clamp ? clamp(adjusted) : adjusted;
      }),
    };
  },
});
