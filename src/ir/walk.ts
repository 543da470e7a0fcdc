import type { Expression } from './expression.ts';

let visits = 0;

/**
 * Everything that `roots` need, arguments first; whatever is left out is dead code. An expression
 * that `enter` turns down is listed without its arguments. No recursion, so any depth will do.
 * Neither callback may start another walk.
 */
export function postOrder(
  roots: readonly Expression[],
  enter: (expression: Expression) => boolean = () => true,
  argsOf: (expression: Expression) => readonly Expression[] = (expression) => expression.args,
): Expression[] {
  const visit = ++visits;
  const order: Expression[] = [];
  const path: Expression[] = [];
  const lists = [roots];
  const places = [0];
  while (lists.length > 0) {
    const top = lists.length - 1;
    if (places[top] === lists[top].length) {
      lists.pop();
      places.pop();
      if (top > 0) order.push(path.pop()!);
      continue;
    }
    const next = lists[top][places[top]++];
    if (next.visit === visit) continue;
    next.visit = visit;
    if (enter(next)) {
      path.push(next);
      lists.push(argsOf(next));
      places.push(0);
    } else order.push(next);
  }
  return order;
}

export interface LoopParts {
  count: number;
  index: Expression;
  states: readonly Expression[];
  /** What each state starts as. */
  starts: readonly Expression[];
  /** What each state becomes after a turn. */
  nexts: readonly Expression[];
}

export function loopParts({ args }: Expression): LoopParts {
  const size = (args.length - 2) / 3;
  const third = (n: number): Expression[] => args.slice(2 + n * size, 2 + (n + 1) * size);
  const [count, index] = args;
  return {
    count: count.data as number,
    index,
    states: third(0),
    starts: third(1),
    nexts: third(2),
  };
}

/**
 * What one turn of a loop computes, in order, and what it takes from outside. An inner loop is one
 * step of the turn.
 */
export function loopBody(loop: Expression): { steps: Expression[]; outside: Expression[] } {
  const { index, starts, nexts } = loopParts(loop);
  const all = postOrder([...starts, ...nexts], (part) => part.level >= index.level);
  const variable = (part: Expression): boolean =>
    part.operation === 'index' || part.operation === 'state';
  return {
    steps: all.filter((part) => part.level === index.level && !variable(part)),
    outside: all.filter((part) => part.level < index.level),
  };
}
