/** What an artist may type into a number field: "0,5", "1/3", "(2 + 1) * 4", "50%". */

const TOKEN = /(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?|\S/gi;
const LONGEST = 200;

function readNumeral(numeral: string): number {
  if (/^[1-9]\d{0,2},\d{3}$/.test(numeral)) {
    const [whole, decimal] = [numeral.replace(',', ''), numeral.replace(',', '.')];
    throw new Error(`"${numeral}" could mean two things. Type ${whole} or ${decimal}.`);
  }
  return Number(numeral.replace(',', '.'));
}

/** Throws, with the reason, unless the text amounts to a finite number. */
export function evaluateArithmetic(text: string): number {
  const plain = text.normalize('NFKC').replace(/[−–]/g, '-').replace(/×/g, '*').replace(/÷/g, '/');
  const tokens: string[] = plain.length > LONGEST ? [] : (plain.match(TOKEN) ?? []);
  const take = (sign: string): boolean => tokens[0] === sign && tokens.shift() === sign;

  function operand(): number {
    if (!take('(')) return readNumeral(tokens.shift() ?? 'missing');
    const inner = sum();
    return take(')') ? inner : NaN;
  }
  function power(): number {
    if (take('-')) return -power();
    if (take('+')) return power();
    const base = operand() / (take('%') ? 100 : 1);
    return take('^') ? base ** power() : base;
  }
  function product(): number {
    let value = power();
    while (tokens[0] === '*' || tokens[0] === '/') {
      value = tokens.shift() === '*' ? value * power() : value / power();
    }
    return value;
  }
  function sum(): number {
    let value = product();
    while (tokens[0] === '+' || tokens[0] === '-') {
      value = tokens.shift() === '+' ? value + product() : value - product();
    }
    return value;
  }

  const value = sum();
  if (tokens.length > 0 || !Number.isFinite(value)) {
    throw new Error(`"${text.slice(0, 40)}" is not a number. Try 0.5, 0,5 or 1/3.`);
  }
  return value === 0 ? 0 : value;
}
