/**
 * Regroups sums of products so that each pixel does one multiply-add for each distinct row factor,
 * and the rest moves into tables. Gradient noise comes down to four an octave.
 *
 * This is the only pass that changes rounding. What it makes of a value depends on that value's own
 * arguments alone, never on its users, so a node gives the same bits whatever is rendered with it.
 */
import type { Expression, Float } from './expression.ts';
import { READS } from './expression.ts';
import { float, product, sum } from './functions.ts';
import { Rates } from './rates.ts';
import { withArgs } from './rewrite.ts';
import { postOrder } from './walk.ts';

/** The product of its parts. */
interface Term {
  /** Changes along a row, but stays the same over runs of rows. */
  readonly table: Float;
  /** The same along a row, and over runs of rows. */
  readonly scale: Float;
  /** The same along a row. */
  readonly rows: readonly Float[];
  /** Equal for terms with the same `rows`, in any order. */
  readonly key: string;
}

interface Form {
  readonly terms: readonly Term[];
  /** Operations for each pixel, as written. */
  readonly cost: number;
}

const MOST_TERMS = 96;
const MOST_ROW_FACTORS = 12;

function term(table: Float, scale: Float, rows: readonly Float[]): Term {
  const ids = rows.map(({ id }) => id).sort((a, b) => a - b);
  return { table, scale, rows, key: ids.join() };
}

const negated = (terms: readonly Term[]): Term[] =>
  terms.map((part) => ({ ...part, scale: part.scale.neg() }));

function added(left: readonly Term[], right: readonly Term[]): Term[] | undefined {
  const terms = [...left];
  for (const b of right) {
    const at = terms.findIndex(({ key }) => key === b.key);
    const a = terms[at];
    if (!a) terms.push(b);
    else if (a.table === b.table) terms[at] = { ...a, scale: a.scale.add(b.scale) };
    else if (a.scale === b.scale) terms[at] = { ...a, table: a.table.add(b.table) };
    else {
      const table = a.table.mul(a.scale).add(b.table.mul(b.scale));
      terms[at] = { ...a, table, scale: float(1) };
    }
  }
  return terms.length <= MOST_TERMS ? terms : undefined;
}

/** Two sums are never multiplied out: the square of a small difference would lose its digits. */
function multiplied(left: readonly Term[], right: readonly Term[]): Term[] | undefined {
  if (left.length > 1 && right.length > 1) return undefined;
  const [many, [one]] = right.length === 1 ? [left, right] : [right, left];
  if (many.some(({ rows }) => rows.length + one.rows.length > MOST_ROW_FACTORS)) return undefined;
  return many.map((part) => {
    const [table, scale] = [part.table.mul(one.table), part.scale.mul(one.scale)];
    if (one.rows.length === 0) return { ...part, table, scale };
    return term(table, scale, [...part.rows, ...one.rows]);
  });
}

const rowFactor = ({ scale, rows }: Term): Float => product(rows).mul(scale);

function assemble(terms: readonly Term[]): Float {
  const parts = terms.map((part) =>
    part.rows.length === 0 ? part.table.mul(part.scale) : part.table.mul(rowFactor(part)),
  );
  const alongRow = (part: Float): boolean => (part.reads & READS.column) !== 0;
  return sum([...parts.filter((part) => !alongRow(part)), ...parts.filter(alongRow)]);
}

function assembledCost(terms: readonly Term[]): number {
  const tabled = terms.filter(({ table }) => table.constant !== 1);
  const products = tabled.filter(({ rows }) => rows.length > 0).length;
  return products + tabled.length - (tabled.length === terms.length ? 1 : 0);
}

export function factor(roots: readonly Expression[]): Expression[] {
  const order = postOrder(roots).filter(({ level }) => level === 0);
  const rates = new Rates(order);
  const forms = new Map<Expression, Form>();
  const one = float(1);

  const formOf = (value: Float): Form | undefined => {
    const known = forms.get(value);
    if (known) return known;
    const rate = rates.rateOf(value);
    if (rate === 'pixel' || rate === 'cell') return undefined;
    if (rate === 'column' || rate === 'cell-row') return { terms: [term(value, one, [])], cost: 0 };
    const terms = [rates.keysOf(value) ? term(one, value, []) : term(one, one, [value])];
    return { terms, cost: 0 };
  };

  for (const value of order) {
    const { operation, type, args } = value;
    if (type !== 'float' || rates.keysOf(value)) continue;
    const perPixel = rates.rateOf(value) === 'pixel';
    const additive = operation === 'add' || operation === 'sub' || operation === 'neg';
    if (operation !== 'mul' && !(additive && perPixel)) continue;
    const a = formOf(args[0] as Float);
    const b = operation === 'neg' ? { terms: [], cost: 0 } : a && formOf(args[1] as Float);
    if (!a || !b) continue;
    let terms: Term[] | undefined;
    if (operation === 'mul') terms = multiplied(a.terms, b.terms);
    else if (operation === 'neg') terms = negated(a.terms);
    else terms = added(a.terms, operation === 'add' ? b.terms : negated(b.terms));
    if (terms) forms.set(value, { terms, cost: perPixel ? a.cost + b.cost + 1 : 0 });
  }

  const gains = (value: Expression): boolean => {
    const form = forms.get(value);
    return form !== undefined && assembledCost(form.terms) < form.cost;
  };
  const rebuilt = new Map<Expression, Expression>();
  const now = (value: Expression): Expression => rebuilt.get(value)!;
  for (const value of postOrder(roots, (part) => !gains(part))) {
    const terms = gains(value) && forms.get(value)!.terms;
    rebuilt.set(value, terms ? assemble(terms) : withArgs(value, value.args.map(now)));
  }
  return roots.map(now);
}
