import type { Expression } from './expression.ts';
import { READS } from './expression.ts';
import { operandsOf, postOrder } from './walk.ts';

/**
 * How often a value changes.
 * - `uniform`, `column`, `row`: once a render, a column or a row.
 * - `cell-row`: along a row, but from row to row only when one of its keys does.
 * - `cell`: the same, with keys that differ along a row, as under a warp.
 * - `pixel`: any time.
 */
export type Rate = 'uniform' | 'column' | 'row' | 'cell-row' | 'cell' | 'pixel';

/** With more keys than this, checking them costs what it would save. */
const MOST_KEYS = 4;
const NO_KEYS: readonly Expression[] = [];

/**
 * A value that comes from the row only by way of `floor` is constant over runs of rows. Those
 * floors are its keys. This is all that the fast path knows about lattices.
 */
export class Rates {
  private readonly keys = new Map<Expression, readonly Expression[]>();

  /** `order` lists operands before their users. */
  constructor(order: readonly Expression[]) {
    for (const expression of order) {
      if (!(expression.reads & READS.row)) continue;
      const keys = this.findKeys(expression);
      if (keys) this.keys.set(expression, keys);
    }
  }

  static of(roots: readonly Expression[]): Rates {
    return new Rates(postOrder(roots, ({ reads }) => (reads & READS.row) !== 0, operandsOf));
  }

  /** Undefined for a value that may change with every row. */
  keysOf(expression: Expression): readonly Expression[] | undefined {
    return expression.reads & READS.row ? this.keys.get(expression) : NO_KEYS;
  }

  rateOf(expression: Expression): Rate {
    const reads = expression.reads & READS.pixel;
    if (reads !== READS.pixel)
      return reads === 0 ? 'uniform' : reads === READS.row ? 'row' : 'column';
    const keys = this.keys.get(expression);
    if (!keys || keys[0] === expression) return 'pixel';
    return keys.some((key) => key.reads & READS.column) ? 'cell' : 'cell-row';
  }

  private findKeys(expression: Expression): readonly Expression[] | undefined {
    const { operation } = expression;
    if (operation === 'row' || operation === 'plane' || operation === 'fetch') return undefined;
    let all = NO_KEYS;
    for (const operand of operandsOf(expression)) {
      const keys = this.keysOf(operand);
      if (!keys) return operation === 'floor' ? [expression] : undefined;
      if (all.length === 0) all = keys;
      else if (keys.some((key) => !all.includes(key))) all = [...new Set([...all, ...keys])];
    }
    return all.length <= MOST_KEYS ? all : undefined;
  }
}
