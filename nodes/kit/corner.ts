import { length } from '../../src/ir/index.ts';
import { cornerOffset, defineNode, output } from '../../src/node-kit/index.ts';

export default defineNode({
  type: 'corner',
  label: 'Corner',
  category: 'kit',
  help: 'The offset from the lattice point, in cells. With a hash and maths, it makes a proximity or a fade of your own.',
  keywords: ['offset', 'lattice point'],
  inputs: {},
  params: {},
  outputs: {
    x: output('number', "Along the lattice's first axis."),
    y: output('number', 'Along its second axis, or 0.'),
    z: output('number', 'Along its third axis, or 0.'),
    w: output('number', 'Along its fourth axis, or 0.'),
    distance: output('number', 'The length of the offset.'),
  },
  corner: 'offset',
  tiling: 'unknown',
  build: (_, context) => {
    const [x, y, z, w] = cornerOffset(context);
    return { x, y, z, w, distance: () => length(x, y, z, w) };
  },
});
