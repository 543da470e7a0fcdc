import type { Data, Expression } from './expression.ts';
import type { Operation, Type } from './operations.ts';

function sameItems(a: readonly Expression[], b: readonly Expression[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

/**
 * Finds an expression by its parts. It is the compiler's innermost loop, and a Map would need a key
 * to be built for each question, so this probes an array instead.
 */
export class ExpressionTable {
  private readonly all: Expression[] = [];
  /** An expression's id plus one, or 0. At most half are in use. */
  private places = new Int32Array(4096);

  get size(): number {
    return this.all.length;
  }

  /** Where the expression is, or would go. */
  placeOf(operation: Operation, type: Type, args: readonly Expression[], data: Data): number {
    let hash = operation.length * 31 + operation.charCodeAt(1);
    if (typeof data === 'number') hash += (data * 65537) | 0;
    for (let i = 0; i < args.length; i++) hash = (Math.imul(hash, 0x85ebca77) + args[i].id) | 0;
    hash = Math.imul(hash, 0x9e3779b1);
    const last = this.places.length - 1;
    for (let place = hash >>> Math.clz32(last); ; place = (place + 1) & last) {
      const known = this.at(place);
      if (!known) return place;
      const alike = known.operation === operation && known.type === type;
      if (alike && sameItems(known.args, args) && Object.is(known.data, data)) return place;
    }
  }

  at(place: number): Expression | undefined {
    const held = this.places[place];
    return held === 0 ? undefined : this.all[held - 1];
  }

  /** `made.id` must be `size`. */
  add(place: number, made: Expression): void {
    this.places[place] = this.all.push(made);
    if (2 * this.size < this.places.length) return;
    this.places = new Int32Array(4 * this.places.length);
    for (const { id, operation, type, args, data } of this.all) {
      this.places[this.placeOf(operation, type, args, data)] = id + 1;
    }
  }
}
