/** The lattice point that corner-level nodes describe, and what stands in for it outside a lattice. */
import type { Float, Int } from '../ir/index.ts';
import { double, float, floor } from '../ir/index.ts';
import type { Context, CornerAxis } from './context.ts';
import { splitAxis, wrapCell } from './context.ts';

type AtCorner = Context & { readonly corner: readonly CornerAxis[] };

const CELLS_SHOWN = 8;

/** Outside a lattice: one corner in the middle of the image, with offsets from -1 to 1. */
export function aroundCorner(context: Context): AtCorner {
  const axisAt = (position: Float): CornerAxis => {
    const offset = position.mul(2).sub(1);
    const cell = floor(offset);
    return { cell, fraction: offset.sub(cell), step: cell.neg(), count: float(CELLS_SHOWN) };
  };
  return { ...context, corner: context.corner ?? [axisAt(context.x), axisAt(context.y)] };
}

/** Outside a lattice: a grid of cells, each standing for its own lattice point. */
export function overCells(context: Context): AtCorner {
  const axisAlong = (axis: 'x' | 'y'): CornerAxis => splitAxis(context, axis, double(CELLS_SHOWN));
  return { ...context, corner: context.corner ?? [axisAlong('x'), axisAlong('y')] };
}

/** The signed offset from the lattice point, in cells: four values, 0 where there is no axis. */
export function cornerOffset(context: Context): Float[] {
  const { corner } = aroundCorner(context);
  return [0, 1, 2, 3].map((i) => corner[i]?.fraction.sub(corner[i].step) ?? float(0));
}

/** The lattice point, wrapped when tiling: one value for each axis of the lattice. */
export function cornerPoint(context: Context): Int[] {
  const { corner } = overCells(context);
  return corner.map(({ cell, step, count }) => wrapCell(context, cell.add(step), count));
}
