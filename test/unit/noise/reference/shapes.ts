/** The proximities and fades of docs/noise.md over plain numbers. */
const { abs, min, max, sign, cos, PI } = Math;

export function proximities({ a, b, c, d, value }, [X, Y = 0, Z = 0, W = 0], e) {
  const slope = (x, y) => a * x + b * y + c * Z + d * W;
  const bowl = (x, y) => a * x * x + b * y * y + 2 * c * x * y;
  const triangle = (x, y) => {
    const [p, q] = [slope(x, y), b * x - a * y];
    return -sign(p * q) * min(abs(p), abs(q));
  };
  const [L, M, Q, T] = [slope(X, Y), b * X - a * Y, bowl(X, Y), triangle(X, Y)];
  return {
    value,
    'hill-slope': c / 2 + min(0, L),
    gradient: L,
    'gradient-ridged': -abs(L),
    'gradient-billowed': abs(L),
    'gradient-semiridged': min(0, L),
    'gradient-semiridged-lifted': min(0, L - c * e),
    curvature: Q,
    'curvature-ridged': -abs(Q),
    'curvature-billowed': abs(Q),
    'curvature-semiridged': min(0, Q),
    'curvature-displaced': min(0, bowl(X + (3 * b) / 4, Y + (3 * a) / 4)),
    'double-plane': min(L, b * X + c * Y),
    edge: c * e - abs(L),
    'edge-inverse': c * e + abs(L),
    'edge-displaced': c * e - abs(a * b * (X + Y + 1)),
    'edge-inverse-displaced': c * e + abs(L + 2 * a * b * e),
    'triangular-edge': T,
    'triangular-edge-2': min(T, max(L, -M)),
    'monkey-saddle': a * (X ** 3 - 3 * X * Y * Y),
    hyperbolic: e / (e + abs(L)) - 1 / 2,
    'hyperbolic-planes': T ** 3,
    'hyperbolic-planes-displaced': triangle(X + b / 4, Y + c / 4) ** 3,
    'parabolic-inverse': c * e - Q,
    'parabolic-composed': max(Q, c * e - Q),
    'parabolic-displaced': (X + a) * (X + b) + (Y + c) * (Y + d),
  };
}

const withinOne = (weight) => (r) => (r > 1 ? 0 : weight(r));

export const FADES = {
  linear: withinOne((r) => 1 - r),
  cosine: withinOne((r) => (1 + cos(PI * r)) / 2),
  hermite: withinOne((r) => 1 - 3 * r ** 2 + 2 * r ** 3),
  quintic: withinOne((r) => 1 - (6 * r ** 5 - 15 * r ** 4 + 10 * r ** 3)),
  cubic: (r) => (r <= 1 ? r ** 3 - 2 * r ** 2 + 1 : r <= 2 ? (1 - r) * (2 - r) ** 2 : 0),
  'art-deco': withinOne((r) => r),
};
