/**
 * Regroups sums of products so that each pixel does one multiply-add for each distinct row factor,
 * and the rest moves into tables. Gradient noise comes down to four an octave.
 *
 * This is the only pass that changes rounding. What it makes of a value depends on that value's own
 * arguments alone, never on its users, so a node gives the same bits whatever is rendered with it.
 */
import type { Expression, Float } from './expression.ts';
import { READS } from './operations.ts';
import { float, product, sum } from './functions.ts';
import { byId, withArgs } from './rewrite.ts';
import { postOrder } from './walk.ts';

/** The product of its parts. */
interface Term {
  /** Changes along a row, but stays the same over runs of rows, unless the term is `opaque`. */
  readonly table: Float;
  /** The same along a row, and over runs of rows. */
  readonly scale: Float;
  /** The same along a row. */
  readonly rows: readonly Float[];
  /** Its table holds something that does not separate, such as a ridge, and is redone each pixel. */
  readonly opaque: boolean;
  /** Operations for each pixel inside an opaque table. */
  readonly cost: number;
  /** Equal for terms that can be merged. */
  readonly key: string;
}

interface Form {
  readonly terms: readonly Term[];
  /** Operations for each pixel, as written. */
  readonly cost: number;
}

const MOST_TERMS = 96;
const MOST_ROW_FACTORS = 12;

function term(table: Float, scale: Float, rows: readonly Float[], opaque = false): Term {
  const ids = rows.map(({ id }) => id).sort((a, b) => a - b);
  return { table, scale, rows, opaque, cost: 0, key: `${ids} ${opaque}` };
}

const negated = (terms: readonly Term[]): Term[] =>
  terms.map((part) => ({ ...part, scale: part.scale.neg() }));

function merged(a: Term, b: Term): Term {
  if (a.table === b.table) return { ...a, scale: a.scale.add(b.scale) };
  const costing = (more: number): number => (a.opaque ? a.cost + b.cost + more : 0);
  if (a.scale === b.scale) return { ...a, table: a.table.add(b.table), cost: costing(1) };
  const table = a.table.mul(a.scale).add(b.table.mul(b.scale));
  return { ...a, table, scale: float(1), cost: costing(3) };
}

function added(left: readonly Term[], right: readonly Term[]): Term[] | undefined {
  const terms = [...left];
  for (const part of right) {
    // Opaque terms with unlike scales are cheaper apart, where each scale joins a row's factor.
    const at = terms.findIndex(
      ({ key, scale }) => key === part.key && (!part.opaque || scale === part.scale),
    );
    if (at < 0) terms.push(part);
    else terms[at] = merged(terms[at], part);
  }
  return terms.length <= MOST_TERMS ? terms : undefined;
}

/** Two sums are never multiplied out: the square of a small difference would lose its digits. */
function multiplied(left: readonly Term[], right: readonly Term[]): Term[] | undefined {
  if (left.length > 1 && right.length > 1) return undefined;
  const [many, [one]] = right.length === 1 ? [left, right] : [right, left];
  if (many.some(({ rows }) => rows.length + one.rows.length > MOST_ROW_FACTORS)) return undefined;
  return many.map((part) => {
    const table = part.table.mul(one.table);
    const opaque = part.opaque || one.opaque;
    const work = opaque && table !== part.table && table !== one.table ? 1 : 0;
    const product = term(table, part.scale.mul(one.scale), [...part.rows, ...one.rows], opaque);
    return { ...product, cost: part.cost + one.cost + work };
  });
}

function assemble(terms: readonly Term[]): Float {
  const parts = terms.map(({ table, scale, rows }) => table.mul(product(rows).mul(scale)));
  const alongRow = (part: Float): boolean => (part.reads & READS.column) !== 0;
  return sum([...parts.filter((part) => !alongRow(part)), ...parts.filter(alongRow)]);
}

function assembledCost(terms: readonly Term[]): number {
  const tabled = terms.filter(({ table }) => table.constant !== 1);
  const work = tabled.reduce((total, { rows, cost }) => total + cost + (rows.length ? 2 : 1), 0);
  return tabled.length === terms.length ? work - 1 : work;
}

export function factor(roots: readonly Expression[]): Expression[] {
  const order = postOrder(roots).filter(({ level }) => level === 0);
  const forms = byId<Form>();
  const one = float(1);

  const rebuilt = byId<Expression>();
  const gains = (value: Expression): boolean => {
    const form = forms[value.id];
    return form !== undefined && assembledCost(form.terms) < form.cost;
  };
  const factored = (root: Expression): Expression => {
    const now = (value: Expression): Expression => rebuilt[value.id]!;
    for (const value of postOrder([root], (part) => !rebuilt[part.id] && !gains(part))) {
      if (rebuilt[value.id]) continue;
      const terms = gains(value) && forms[value.id]!.terms;
      rebuilt[value.id] = terms ? assemble(terms) : withArgs(value, value.args.map(now));
    }
    return now(root);
  };

  const formOf = (value: Float): Form | undefined => {
    const known = forms[value.id];
    if (known) return known;
    const { rate } = value;
    if (rate === 'pixel' || rate === 'cell') return undefined;
    if (rate === 'column' || rate === 'cell-row') return { terms: [term(value, one, [])], cost: 0 };
    const terms = [value.keys ? term(one, value, []) : term(one, one, [value])];
    return { terms, cost: 0 };
  };

  /** A value under a weight that separates is taken whole, so that the weights can be regrouped. */
  const weighted = (value: Expression, weight: Form | undefined): Form | undefined => {
    const [first, second] = weight?.terms ?? [];
    if (!first || second || first.opaque || first.rows.length === 0) return undefined;
    const negative = value.operation === 'neg';
    const table = factored(negative ? value.args[0] : value) as Float;
    return { terms: [term(table, float(negative ? -1 : 1), [], true)], cost: Number(negative) };
  };

  for (const value of order) {
    const { operation, type, args } = value;
    if (type !== 'float' || value.keys) continue;
    const perPixel = value.rate === 'pixel';
    const additive = operation === 'add' || operation === 'sub' || operation === 'neg';
    if (operation !== 'mul' && !(additive && perPixel)) continue;
    let a = formOf(args[0] as Float);
    let b = operation === 'neg' ? { terms: [], cost: 0 } : formOf(args[1] as Float);
    if (operation === 'mul') [a, b] = [a ?? weighted(args[0], b), b ?? weighted(args[1], a)];
    if (!a || !b) continue;
    let terms: Term[] | undefined;
    if (operation === 'mul') terms = multiplied(a.terms, b.terms);
    else if (operation === 'neg') terms = negated(a.terms);
    else terms = added(a.terms, operation === 'add' ? b.terms : negated(b.terms));
    if (terms) forms[value.id] = { terms, cost: perPixel ? a.cost + b.cost + 1 : 0 };
  }
  return roots.map(factored);
}
