import { clamp } from '../../src/ir/index.ts';
import { defineNode, input, output, param } from '../../src/node-kit/index.ts';

export default defineNode({
  type: 'grey-to-alpha',
  label: 'Grey to alpha',
  category: 'color',
  help: 'Makes a half-transparent texture: a colour that is solid where the value is white, and clear where it is black.',
  keywords: ['gray to alpha', 'transparency', 'opacity', 'set alpha', 'cutout', 'decal', 'paint'],
  inputs: { value: input('number', { help: 'The opacity.' }) },
  params: {
    color: param.color({
      default: '#ffffff',
      help: 'What shows. Wire a picture here to cut it out.',
    }),
  },
  outputs: { color: output('color', 'The colour, with its alpha multiplied by the value.') },
  build: ({ value, color }) => ({ color: { ...color, a: color.a.mul(clamp(value)) } }),
});
