import type { Expression } from './expression.ts';
import { currentProgram, make } from './expression.ts';
import { postOrder } from './walk.ts';

/** The same operation over other arguments. */
export function withArgs(original: Expression, args: readonly Expression[]): Expression {
  if (args.every((arg, i) => arg === original.args[i])) return original;
  const program = currentProgram();
  const { owner } = program;
  program.owner = original.owner;
  const made = make(original.operation, original.type, args, original.data);
  program.owner = owner;
  return made;
}

/**
 * Rebuilds `roots` from the leaves up. `replace` sees each expression with its new arguments;
 * expressions that `enter` turns down stay as they are.
 */
export function rewrite(
  roots: readonly Expression[],
  replace: (original: Expression, args: readonly Expression[]) => Expression,
  enter: (expression: Expression) => boolean = () => true,
): Expression[] {
  const rebuilt = new Map<Expression, Expression>();
  const now = (original: Expression): Expression => rebuilt.get(original) ?? original;
  for (const original of postOrder(roots, enter)) {
    if (enter(original)) rebuilt.set(original, replace(original, original.args.map(now)));
  }
  return roots.map(now);
}
