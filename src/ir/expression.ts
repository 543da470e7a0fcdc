import type { FilterCall, Operation, Type } from './operations.ts';
import { fit, isPrimitive, PRIMITIVES, READS } from './operations.ts';
import type { Rate } from './rates.ts';
import { findKeys, findRate } from './rates.ts';
import { ExpressionTable } from './expression-table.ts';
import { simplify } from './simplify.ts';
import type { LoopBody } from './walk.ts';
import { findLoopBody, loopParts } from './walk.ts';

export type Float = Expression<'float'>;
export type Int = Expression<'int'>;
export type Bool = Expression<'bool'>;
export type Double = Expression<'double'>;
export type Buffer = Expression<'buffer'>;
/** A float, or a number to be made a constant. */
export type FloatLike = Float | number;
export type Data = number | readonly number[] | FilterCall;

type Like<T extends Type> = Expression<T> | number;

/** A value in a program. Equal expressions are one object, so `===` compares them. */
export class Expression<T extends Type = Type> {
  /** What it depends on, as `READS` bits. */
  reads = 0;
  /** The innermost loop whose variables it depends on, or 0. */
  level = 0;
  /** Operations that it stands for when run: more than one for a loop. */
  weight = 1;
  /** How often it changes, and the floors that tell when: see rates.ts. */
  rate: Rate = 'uniform';
  keys: readonly Expression[] | undefined = undefined;
  /** For a loop. */
  body: LoopBody | undefined = undefined;
  /** Scratch for `postOrder`. */
  visit = 0;

  constructor(
    readonly id: number,
    readonly operation: Operation,
    readonly type: T,
    readonly args: readonly Expression[],
    readonly data: Data,
    /** The program's `owner` when it was first made. */
    readonly owner: number,
  ) {}

  /** The number, if this is a constant. */
  get constant(): number | undefined {
    return this.operation === 'const' ? (this.data as number) : undefined;
  }

  get variesByPixel(): boolean {
    return (this.reads & READS.pixel) !== 0;
  }

  private with<R extends Type>(operation: Operation, type: R, other: Like<Type>): Expression<R> {
    const right = typeof other === 'number' ? constant(this.type, other) : other;
    return make(operation, type, [this, right]);
  }

  add(other: Like<T>): Expression<T> {
    return this.with('add', this.type, other);
  }
  sub(other: Like<T>): Expression<T> {
    return this.with('sub', this.type, other);
  }
  /** Ints wrap. A constant 0 gives 0 whatever the other side, NaN included. */
  mul(other: Like<T>): Expression<T> {
    return this.with(this.type === 'int' ? 'wrappingMul' : 'mul', this.type, other);
  }
  div<R extends 'float' | 'double'>(this: Expression<R>, other: Like<R>): Expression<R> {
    return this.with('div', this.type, other);
  }
  neg(): Expression<T> {
    return make('neg', this.type, [this]);
  }
  /** `other` minus this. */
  subFrom(other: number): Expression<T> {
    return constant(this.type, other).sub(this);
  }

  lt(other: Like<T>): Bool {
    return this.with('less', 'bool', other);
  }
  le(other: Like<T>): Bool {
    return this.with('lessOrEqual', 'bool', other);
  }
  gt(other: Like<T>): Bool {
    return (typeof other === 'number' ? constant(this.type, other) : other).lt(this);
  }
  ge(other: Like<T>): Bool {
    return (typeof other === 'number' ? constant(this.type, other) : other).le(this);
  }
  eq(other: Like<T>): Bool {
    return this.with('equal', 'bool', other);
  }

  not(this: Bool): Bool {
    return make('not', 'bool', [this]);
  }
  and<R extends 'int' | 'bool'>(this: Expression<R>, other: Like<R>): Expression<R> {
    return this.with('and', this.type, other);
  }
  or<R extends 'int' | 'bool'>(this: Expression<R>, other: Like<R>): Expression<R> {
    return this.with('or', this.type, other);
  }
  xor<R extends 'int' | 'bool'>(this: Expression<R>, other: Like<R>): Expression<R> {
    return this.with('xor', this.type, other);
  }
  shiftLeft(this: Int, bits: number): Int {
    return this.with('shiftLeft', 'int', bits);
  }
  shiftRight(this: Int, bits: number): Int {
    return this.with('shiftRight', 'int', bits);
  }
  shiftRightSigned(this: Int, bits: number): Int {
    return this.with('shiftRightSigned', 'int', bits);
  }

  toFloat(this: Expression<'int' | 'double'>): Float {
    return make('toFloat', 'float', [this]);
  }
  /** Towards zero and saturating; NaN gives 0. */
  toInt(this: Float): Int {
    return make('toInt', 'int', [this]);
  }
}

/** Thrown while building, as soon as a program has cost more than its budget. */
export class OverBudget extends Error {}

/** Owns a set of expressions, and merges equal ones. */
export class Program {
  /** How many loops enclose the code being built. */
  loopLevel = 0;
  /** Whether small loops are unrolled. */
  unrolls = true;
  /** Stands for whoever is building: a trail back to the artist's node. */
  owner = 0;
  /** What may still be built: operations as written, and further ones as loops go round. */
  budget = { written: Infinity, looped: Infinity };
  private readonly table = new ExpressionTable();
  private readonly calls = new Map<string, FilterCall>();

  get size(): number {
    return this.table.size;
  }

  /** Runs `build` with this as the program that new expressions join. */
  extend<R>(build: () => R): R {
    open.push(this);
    try {
      return build();
    } finally {
      open.pop();
    }
  }

  intern(operation: Operation, type: Type, args: readonly Expression[], given: Data): Expression {
    const data = typeof given === 'number' ? given : this.canonical(given);
    const place = this.table.placeOf(operation, type, args, data);
    const known = this.table.at(place);
    if (known) return known;
    const made = new Expression(this.size, operation, type, args, data, this.owner);
    traceDependence(made);
    this.table.add(place, made);
    this.spend(1, made.body ? made.weight - made.weight / loopParts(made).count : 0);
    return made;
  }

  spend(written: number, looped = 0): void {
    const { budget } = this;
    if ((budget.written -= written) < 0 || (budget.looped -= looped) < 0) throw new OverBudget();
  }

  /** Equal filter calls become one object. */
  private canonical(data: Exclude<Data, number>): Data {
    if (!('name' in data)) return data;
    const key = `${data.name} ${data.outputs} ${data.text}`;
    if (!this.calls.has(key)) this.calls.set(key, data);
    return this.calls.get(key)!;
  }
}

const open: Program[] = [];

export function currentProgram(): Program {
  if (open.length === 0) throw new Error('Expressions can only be built inside Program.extend.');
  return open[open.length - 1];
}

const isConstant = ({ operation }: Expression): boolean => operation === 'const';
const NO_ARGS: readonly Expression[] = [];

/** The one way to make an expression: folds constants, drops identities and merges equals. */
export function make<T extends Type>(
  operation: Operation,
  type: T,
  args = NO_ARGS,
  data: Data = 0,
): Expression<T> {
  if (args.every(isConstant) && isPrimitive(operation)) {
    const [a, b, c] = args.map((arg) => arg.data as number);
    return constant(type, PRIMITIVES[operation](a, b, c));
  }
  const simpler = simplify(operation, args, data);
  if (typeof simpler === 'number') return constant(type, simpler);
  return (simpler ?? currentProgram().intern(operation, type, args, data)) as Expression<T>;
}

export function constant<T extends Type>(type: T, value: number): Expression<T> {
  return currentProgram().intern('const', type, NO_ARGS, fit(type, value)) as Expression<T>;
}

function traceDependence(made: Expression): void {
  for (const arg of made.args) {
    made.reads |= arg.reads;
    made.level = Math.max(made.level, arg.level);
  }
  const { operation } = made;
  if (operation === 'column' || operation === 'row') made.reads = READS[operation];
  else if (operation === 'plane' || operation === 'fetch') made.reads |= READS.pixel;
  else if (operation === 'render') made.reads &= ~READS.pixel;
  else if (operation === 'forbidden') made.reads = made.data as number;
  else if (operation === 'index') made.level = made.data as number;
  else if (operation === 'loop') closeLoop(made);
  made.keys = findKeys(made);
  made.rate = findRate(made);
}

/** A finished loop depends only on what its body takes from outside. */
function closeLoop(loop: Expression): void {
  const { steps, outside } = (loop.body = findLoopBody(loop));
  loop.level = outside.reduce((level, part) => Math.max(level, part.level), 0);
  loop.weight = loopParts(loop).count * steps.reduce((total, step) => total + step.weight, 0);
}
