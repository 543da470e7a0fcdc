/** Meshes to show a material on, about a metre across, with y up. */

type Vector = readonly [number, number, number];

/** `tangent` points the way that u grows. v grows down the image. */
type Patch = (u: number, v: number) => { position: Vector; normal: Vector; tangent: Vector };

interface Surface {
  readonly patch: Patch;
  readonly steps: readonly [across: number, down: number];
  /** How often the texture repeats across. */
  readonly repeats?: number;
}

export interface Mesh {
  readonly positions: Float32Array<ArrayBuffer>;
  readonly normals: Float32Array<ArrayBuffer>;
  readonly tangents: Float32Array<ArrayBuffer>;
  readonly uvs: Float32Array<ArrayBuffer>;
  readonly indices: Uint16Array<ArrayBuffer>;
}

const vector = (part: (axis: number) => number): Vector => [part(0), part(1), part(2)];

/** Rounded, so that seams meet exactly and every engine's `Math.sin` gives the same bytes. */
function circle(turns: number): [sin: number, cos: number] {
  const rounded = (value: number): number => Math.round(value * 2 ** 20) / 2 ** 20 + 0;
  return [rounded(Math.sin(2 * Math.PI * turns)), rounded(Math.cos(2 * Math.PI * turns))];
}

function square(normal: Vector, tangent: Vector, lift: number): Surface {
  const up = vector(
    (i) => normal[(i + 1) % 3] * tangent[(i + 2) % 3] - normal[(i + 2) % 3] * tangent[(i + 1) % 3],
  );
  const patch: Patch = (u, v) => ({
    position: vector((i) => normal[i] * lift + tangent[i] * (u - 0.5) + up[i] * (0.5 - v)),
    normal,
    tangent,
  });
  return { patch, steps: [1, 1] };
}

const sphere: Patch = (u, v) => {
  const [[sin, cos], [radius, y]] = [circle(u), circle(v / 2)];
  const normal: Vector = [radius * sin, y, radius * cos];
  return { position: vector((i) => normal[i] / 2), normal, tangent: [cos, 0, -sin] };
};

const tube: Patch = (u, v) => {
  const [sin, cos] = circle(u);
  return { position: [sin / 2, 0.5 - v, cos / 2], normal: [sin, 0, cos], tangent: [cos, 0, -sin] };
};

const SURFACES = {
  sphere: [{ patch: sphere, steps: [64, 32], repeats: 2 }],
  cube: [
    square([0, 0, 1], [1, 0, 0], 0.5),
    square([1, 0, 0], [0, 0, -1], 0.5),
    square([0, 0, -1], [-1, 0, 0], 0.5),
    square([-1, 0, 0], [0, 0, 1], 0.5),
    square([0, 1, 0], [1, 0, 0], 0.5),
    square([0, -1, 0], [1, 0, 0], 0.5),
  ],
  tube: [{ patch: tube, steps: [64, 1], repeats: 3 }],
  plane: [square([0, 1, 0], [1, 0, 0], 0)],
} satisfies Record<string, Surface[]>;

export type MeshName = keyof typeof SURFACES;
export const MESH_NAMES = Object.keys(SURFACES) as MeshName[];

export function buildMesh(name: MeshName): Mesh {
  const [positions, normals, tangents, uvs, indices]: number[][] = [[], [], [], [], []];
  const surfaces: readonly Surface[] = SURFACES[name];
  for (const { patch, steps, repeats = 1 } of surfaces) {
    const [across, down] = steps;
    for (let row = 0; row <= down; row++) {
      for (let column = 0; column <= across; column++) {
        const here = positions.length / 3;
        const below = here + across + 1;
        const { position, normal, tangent } = patch(column / across, row / down);
        positions.push(...position);
        normals.push(...normal);
        tangents.push(...tangent, 1);
        uvs.push((repeats * column) / across, row / down);
        if (row < down && column < across) {
          indices.push(here, below, here + 1, here + 1, below, below + 1);
        }
      }
    }
  }
  return {
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    tangents: Float32Array.from(tangents),
    uvs: Float32Array.from(uvs),
    indices: Uint16Array.from(indices),
  };
}
