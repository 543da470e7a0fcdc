/**
 * The shapes that a lattice point can give its neighbourhood. They follow the proximity-times-fade
 * generator published on CodeProject, with `e` in place of one over the cell's size in pixels.
 */
import type { Float } from '../../../src/ir/index.ts';
import { abs, dot, max, min, select, square } from '../../../src/ir/index.ts';
import type { Hash } from '../../../src/node-kit/index.ts';

/** The point's hash, the offset from it, and the lift. */
export type Near = Hash & Readonly<Record<'x' | 'y' | 'z' | 'w' | 'e', Float>>;

const slope = ({ a, b, c, d, x, y, z, w }: Near): Float => dot([a, b, c, d], [x, y, z, w]);
const across = ({ a, b, x, y }: Near): Float => b.mul(x).sub(a.mul(y));
const bowl = ({ a, b, c, x, y }: Near): Float =>
  dot([a, b, c.mul(2).mul(x)], [square(x), square(y), y]);
const lift = ({ c, e }: Near): Float => c.mul(e);
const cube = (v: Float): Float => square(v).mul(v);
const moved = (n: Near, dx: Float, dy: Float): Near => ({ ...n, x: n.x.add(dx), y: n.y.add(dy) });

function triangle(n: Near): Float {
  const [p, q] = [slope(n), across(n)];
  const nearer = min(abs(p), abs(q));
  return select(p.mul(q).gt(0), nearer.neg(), nearer);
}

/** With no lift, the crease itself would be 0 / 0. */
function hyperbolic(n: Near): Float {
  const depth = n.e.add(abs(slope(n)));
  return n.e.div(select(depth.eq(0), 1, depth)).sub(0.5);
}

export const PROXIMITIES = {
  value: (n) => n.value,
  'hill-slope': (n) => n.c.mul(0.5).add(min(slope(n), 0)),
  gradient: slope,
  'gradient-ridged': (n) => abs(slope(n)).neg(),
  'gradient-billowed': (n) => abs(slope(n)),
  'gradient-semiridged': (n) => min(slope(n), 0),
  'gradient-semiridged-lifted': (n) => min(slope(n).sub(lift(n)), 0),
  curvature: bowl,
  'curvature-ridged': (n) => abs(bowl(n)).neg(),
  'curvature-billowed': (n) => abs(bowl(n)),
  'curvature-semiridged': (n) => min(bowl(n), 0),
  'curvature-displaced': (n) => min(bowl(moved(n, n.b.mul(0.75), n.a.mul(0.75))), 0),
  'double-plane': (n) => min(slope(n), dot([n.b, n.c], [n.x, n.y])),
  edge: (n) => lift(n).sub(abs(slope(n))),
  'edge-inverse': (n) => lift(n).add(abs(slope(n))),
  'edge-displaced': (n) => lift(n).sub(abs(n.a.mul(n.b).mul(n.x.add(1).add(n.y)))),
  'edge-inverse-displaced': (n) => lift(n).add(abs(slope(n).add(n.a.mul(n.b).mul(n.e.mul(2))))),
  'triangular-edge': triangle,
  'triangular-edge-2': (n) => min(triangle(n), max(slope(n), across(n).neg())),
  'monkey-saddle': ({ a, x, y }) => a.mul(cube(x).sub(x.mul(3).mul(square(y)))),
  hyperbolic,
  'hyperbolic-planes': (n) => cube(triangle(n)),
  'hyperbolic-planes-displaced': (n) => cube(triangle(moved(n, n.b.mul(0.25), n.c.mul(0.25)))),
  'parabolic-inverse': (n) => lift(n).sub(bowl(n)),
  'parabolic-composed': (n) => max(bowl(n), lift(n).sub(bowl(n))),
  'parabolic-displaced': ({ a, b, c, d, x, y }) =>
    dot([x.add(a), c.add(d), c], [x.add(b), y, d]).add(square(y)),
} satisfies Record<string, (near: Near) => Float>;

export type ProximityKind = keyof typeof PROXIMITIES;
