/**
 * Turns a formula into steps for a stack machine, by Dijkstra's shunting yard. Neither parsing nor
 * running the steps recurses, so no formula can overflow the call stack.
 */
import { closest, distance } from 'fastest-levenshtein';
import type { Apply, Callable, Operator, Variable } from './formula-terms.ts';
import { CHOICE, FUNCTIONS, INFIX, PREFIX, VARIABLES } from './formula-terms.ts';
import type { Token } from './formula-tokens.ts';
import { faultAt, quoted, tokenize } from './formula-tokens.ts';

const DEEPEST = 200;

export type Step =
  | { readonly number: number }
  | { readonly variable: Variable }
  /** Replaces the last `operands` values with one. */
  | { readonly operands: number; readonly apply: Apply };

/** A "(" or a "?" that waits for its other half. A call's "(" follows the function's `name`. */
interface Opening {
  readonly token: Token;
  readonly name?: Token;
  commas: number;
}

function unknownName(token: Token, kind: 'function' | 'variable', known: string[]): Error {
  const typed = token.text.toLowerCase();
  const guess = closest(typed, known);
  const hint =
    distance(typed, guess) <= typed.length / 3
      ? `Perhaps you meant ${guess}`
      : `The ${kind}s are ${known.join(', ')}`;
  return faultAt(token, `there is no ${kind} ${quoted(token.text)}`, hint);
}

function argumentsOf({ fewest, most }: Callable): string {
  if (most > fewest) return `${fewest} ${most > fewest + 1 ? 'to' : 'or'} ${most} arguments`;
  return most === 1 ? '1 argument' : `${most} arguments`;
}

class Parser {
  private readonly steps: Step[] = [];
  private readonly waiting: (Operator | Opening)[] = [];
  private depth = 0;
  private at = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  parse(): Step[] {
    do this.readOperand();
    while (this.readOperator());
    return this.steps;
  }

  /** Any signs and opening brackets, then a number or a variable. */
  private readOperand(): void {
    for (;;) {
      const token = this.tokens[this.at++];
      if (token.kind === 'number') return this.pushNumber(token);
      if (token.kind === 'name') {
        if (this.tokens[this.at].text !== '(') return this.pushVariable(token);
        this.openCall(token);
      } else if (token.text === '(') this.openBracket(token);
      else if (PREFIX.has(token.text)) this.waiting.push(PREFIX.get(token.text)!);
      else {
        const place = token.kind === 'end' ? 'at the end' : `before ${quoted(token.text)}`;
        throw faultAt(token, `a value is missing ${place}`);
      }
    }
  }

  /** Any closing brackets, then whatever calls for another operand. False at the end. */
  private readOperator(): boolean {
    let token = this.tokens[this.at++];
    for (; token.text === ')'; token = this.tokens[this.at++]) this.closeBracket(token);
    const operator = INFIX.get(token.text);
    if (operator) {
      this.settle(operator);
      this.waiting.push(operator);
    } else if (token.text === '?') {
      this.settle(CHOICE);
      this.waiting.push({ token, commas: 0 });
    } else if (token.text === ':') {
      if (this.settle()?.token.text !== '?') throw faultAt(token, 'this ":" follows no "?"');
      this.waiting.splice(-1, 1, CHOICE);
    } else if (token.text === ',') {
      const bracket = this.innermostBracket();
      if (!bracket?.name) {
        throw faultAt(token, 'this "," is in no function', 'Decimals take a point');
      }
      bracket.commas++;
    } else if (token.kind === 'end') {
      const bracket = this.innermostBracket();
      if (bracket) throw faultAt(bracket.token, 'this "(" is never closed');
      return false;
    } else {
      throw faultAt(token, `an operator such as * is missing before ${quoted(token.text)}`);
    }
    return true;
  }

  private pushNumber(token: Token): void {
    const number = Number(token.text);
    if (Math.fround(number) === Infinity) {
      throw faultAt(token, `${quoted(token.text)} is past the largest number, 3.4e38`);
    }
    this.steps.push({ number });
  }

  private pushVariable(token: Token): void {
    const variable = VARIABLES.find((name) => name === token.text);
    if (variable) this.steps.push({ variable });
    else if (FUNCTIONS.has(token.text)) {
      throw faultAt(token, `${token.text} is a function, and needs brackets after it`);
    } else throw unknownName(token, 'variable', [...VARIABLES]);
  }

  private openCall(name: Token): void {
    const bracket = this.tokens[this.at++];
    if (VARIABLES.some((variable) => variable === name.text)) {
      throw faultAt(bracket, 'an operator such as * is missing before "("');
    }
    if (!FUNCTIONS.has(name.text)) throw unknownName(name, 'function', [...FUNCTIONS.keys()]);
    this.openBracket(bracket, name);
  }

  private openBracket(token: Token, name?: Token): void {
    if (++this.depth > DEEPEST) {
      throw faultAt(token, `brackets are nested past the limit of ${DEEPEST} deep`);
    }
    this.waiting.push({ token, name, commas: 0 });
  }

  private closeBracket(token: Token): void {
    const bracket = this.innermostBracket();
    if (!bracket) throw faultAt(token, 'this ")" closes no "("');
    this.waiting.pop();
    this.depth--;
    if (!bracket.name) return;
    const callable = FUNCTIONS.get(bracket.name.text)!;
    const operands = bracket.commas + 1;
    if (operands < callable.fewest || operands > callable.most) {
      const fault = `${bracket.name.text} takes ${argumentsOf(callable)}, not ${operands}`;
      throw faultAt(bracket.name, fault);
    }
    this.steps.push({ operands, apply: callable.apply });
  }

  private innermostBracket(): Opening | undefined {
    const opening = this.settle();
    if (opening?.token.text === '?') throw faultAt(opening.token, 'this "?" has no ":"');
    return opening;
  }

  /** Applies the waiting operators that bind tighter than `next`. Gives the opening that it met. */
  private settle(next?: Operator): Opening | undefined {
    for (let top = this.waiting.at(-1); top; top = this.waiting.at(-1)) {
      if ('token' in top) return top;
      if (next && top.rank < next.rank + (next.fromRight ? 1 : 0)) break;
      this.steps.push(top);
      this.waiting.pop();
    }
    return undefined;
  }
}

/** Throws a `NodeProblem` that marks the column of the first fault. */
export function parseFormula(formula: string): Step[] {
  return new Parser(tokenize(formula)).parse();
}
