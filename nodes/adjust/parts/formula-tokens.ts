import { NodeProblem } from '../../../src/node-kit/index.ts';

export interface Token {
  readonly kind: 'number' | 'name' | 'symbol' | 'end';
  readonly text: string;
  /** From 1. */
  readonly column: number;
}

const TOKEN =
  /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(?<name>[A-Za-z_]\w*)|(?<symbol>[<>=!]=|&&|\|\||\*(?!\*)|[-+/%^<>!?:(),])|(?<stray>\*\*|\S)/gu;

/** What people type out of habit, or paste from a typeset page. */
const MEANT = new Map(
  Object.entries({
    '**': '^',
    '=': '==',
    '&': '&&',
    '|': '||',
    '[': '(',
    ']': ')',
    '−': '-',
    '–': '-',
    '×': '*',
    '·': '*',
    '÷': '/',
    '²': '^2',
    π: 'pi',
  }),
);

/** Says what is wrong, and where. A `hint` follows as a sentence of its own. */
export function faultAt({ column }: Pick<Token, 'column'>, fault: string, hint = ''): NodeProblem {
  const message = `${fault}, at column ${column} of the formula${hint && `. ${hint}`}`;
  return new NodeProblem(message, 'expression', column);
}

/** Keeps a message short, and free of characters that a terminal would act on. */
export function quoted(text: string): string {
  if (/^\p{C}/u.test(text)) {
    return `U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  }
  return `"${text.length > 32 ? `${text.slice(0, 32)}…` : text}"`;
}

/** The last token is the `end`. */
export function tokenize(formula: string): Token[] {
  const tokens = [...formula.matchAll(TOKEN)].map(({ 0: text, index, groups }): Token => {
    const column = index + 1;
    const kind = (['number', 'name', 'symbol'] as const).find((name) => groups![name]);
    if (kind) return { kind, text, column };
    const hint = MEANT.has(text) ? `Write ${MEANT.get(text)} in its place` : '';
    throw faultAt({ column }, `${quoted(text)} has no meaning`, hint);
  });
  return [...tokens, { kind: 'end', text: '', column: formula.trimEnd().length + 1 }];
}
