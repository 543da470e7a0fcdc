import { clamp } from './ranges.ts';

/** Red, green, blue and alpha in 0..1, as a graph holds them. An alpha of 1 is left out. */
export function toHex(channels: readonly number[]): string {
  const bytes = channels.map((channel) => Math.round(clamp(channel, 0, 1) * 255));
  const digits = bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('');
  return `#${digits.replace(/(?<=^.{6})ff$/, '')}`;
}

/** Takes 3, 4, 6 or 8 hex digits, with or without "#", and throws for anything else. */
export function readHex(text: string): string {
  const digits = /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.exec(text.trim().toLowerCase())?.[1];
  if (!digits) throw new Error(`"${text.slice(0, 40)}" is not a colour. Try #c08040.`);
  const full = digits.length > 4 ? digits : digits.replace(/./g, '$&$&');
  return `#${full.replace(/(?<=^.{6})ff$/, '')}`;
}
