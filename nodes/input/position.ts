import { defineNode, output } from '../../src/node-kit/index.ts';

export default defineNode({
  type: 'position',
  label: 'Position',
  category: 'input',
  help: 'Where the picture is being read, after any warp or transform further along the wire.',
  keywords: ['uv', 'coordinates', 'texture coordinate', 'depth'],
  inputs: {},
  params: {},
  outputs: {
    x: output('number', 'From 0 at the left to 1 at the right.'),
    y: output('number', 'From 0 at the top to 1 at the bottom.'),
    z: output('number', 'The depth of the slice.'),
  },
  // The coordinates jump at the edge, but a cosine or a mirror of them does not.
  tiling: 'unknown',
  build: (_, { x, y, z }) => ({ x, y, z }),
});
