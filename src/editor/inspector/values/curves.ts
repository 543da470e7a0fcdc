/** The line that a curve's points describe. A test holds it to what the `curve` node computes. */
import type { CurvePoint } from '../../../node-kit/index.ts';

export type Curve = readonly CurvePoint[];
export type Bezier = readonly [CurvePoint, CurvePoint, CurvePoint, CurvePoint];

/** Fritsch and Carlson's slopes, which keep a cubic spline from overshooting. */
function slopesAt(points: Curve): number[] {
  const secants = points
    .slice(1)
    .map(([x, y], i) => (x > points[i][0] ? (y - points[i][1]) / (x - points[i][0]) : 0));
  const slopes = points.map((_, i) => {
    const [left, right] = [secants[Math.max(i - 1, 0)], secants[Math.min(i, secants.length - 1)]];
    return left * right > 0 ? (left + right) / 2 : 0;
  });
  for (const [i, secant] of secants.entries()) {
    const excess = Math.hypot(slopes[i], slopes[i + 1]) / Math.abs(3 * secant);
    if (excess > 1) slopes.splice(i, 2, slopes[i] / excess, slopes[i + 1] / excess);
  }
  return slopes;
}

/** From each of the sorted points to the next. */
export function curveSegments(points: Curve): Bezier[] {
  const slopes = slopesAt(points);
  return points.slice(1).map(([x, y], i) => {
    const [fromX, fromY] = points[i];
    const third = (x - fromX) / 3;
    const leaving = [fromX + third, fromY + third * slopes[i]] as const;
    return [points[i], leaving, [x - third, y - third * slopes[i + 1]], [x, y]];
  });
}

export function curveAt(points: Curve, x: number): number {
  const segment = curveSegments(points).findLast(([start]) => x >= start[0]);
  if (!segment) return points[0][1];
  const [start, leaving, arriving, end] = segment;
  if (x >= end[0]) return end[1];
  const t = (x - start[0]) / (end[0] - start[0]);
  const s = 1 - t;
  return s ** 3 * start[1] + 3 * s * t * (s * leaving[1] + t * arriving[1]) + t ** 3 * end[1];
}

/** An SVG path across 0..1, level past the end points. */
export function curvePath(points: Curve): string {
  const segments = curveSegments(points).map(([, ...controls]) => `C${controls.join(' ')}`);
  return `M0,${points[0][1]}L${points[0]}${segments.join('')}H1`;
}

const through = (...heights: number[]): Curve =>
  heights.map((y, i) => [i / (heights.length - 1), y]);

export const CURVE_PRESETS: Readonly<Record<string, Curve>> = {
  Straight: through(0, 1),
  Inverted: through(1, 0),
  Contrast: through(0, 0.12, 0.5, 0.88, 1),
  Lighter: through(0, 0.72, 1),
  Darker: through(0, 0.28, 1),
  Hill: through(0, 1, 0),
  Valley: through(1, 0, 1),
  Waves: through(0, 1, 0, 1, 0, 1),
  Plateau: through(0, 0.5, 0.5, 0.5, 1),
};
