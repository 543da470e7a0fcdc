/** Bytes to text, however an editor or an operating system saved them. */
import { LIMITS, TOO_LARGE } from '../limits.ts';
import { refuse } from '../problems.ts';

/** Windows-1252 from 0x80 to 0x9f. Some releases of Node decode these as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decodeStrictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeWindows1252(bytes: Uint8Array): string {
  const codes = new Uint16Array(bytes);
  codes.forEach((code, i) => {
    if (code >= 0x80 && code < 0xa0) codes[i] = WINDOWS_1252.charCodeAt(code - 0x80);
  });
  return new TextDecoder('utf-16le').decode(codes);
}

/** Without a mark, UTF-16 shows in the zero byte beside JSON's first character. */
function encodingOf([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return 'UTF-32';
  if ((a === 0xff && b === 0xfe) || b === 0) return 'UTF-16LE';
  if ((a === 0xfe && b === 0xff) || a === 0) return 'UTF-16BE';
  return a === 0xef && b === 0xbb && c === 0xbf ? 'UTF-8' : undefined;
}

function decodeBytes(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (!encoding) return decodeStrictly('UTF-8', bytes) ?? decodeWindows1252(bytes);
  if (encoding === 'UTF-32')
    refuse('The file is binary, or UTF-32. A noiseloom graph is JSON in UTF-8.');
  return (
    decodeStrictly(encoding, bytes) ??
    refuse(`The file starts as ${encoding} text, but is damaged or cut short.`)
  );
}

export function byteLength(text: string): number {
  return /[^\0-\x7f]/.test(text) ? new TextEncoder().encode(text).length : text.length;
}

export function decodeText(source: string | Uint8Array | ArrayBuffer): string {
  if (source instanceof ArrayBuffer) source = new Uint8Array(source);
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    refuse('A graph is read from its text or its bytes.');
  }
  const tooLarge =
    source.length > LIMITS.fileBytes ||
    (typeof source === 'string' && byteLength(source) > LIMITS.fileBytes);
  if (tooLarge) refuse(TOO_LARGE);
  const text = typeof source === 'string' ? source : decodeBytes(source);

  // Padding, and the end-of-file mark that DOS tools append.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  return text.slice(0, end).replace(/^\ufeff+/, '');
}
