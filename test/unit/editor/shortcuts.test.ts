import { expect, test } from 'vitest';
import { formatShortcut, matchesShortcut } from '../../../src/editor/state/shortcuts.ts';

const NO_KEYS = { code: '', ctrlKey: false, metaKey: false, shiftKey: false, altKey: false };

test.each([
  ['Mod+Z', { key: 'z', ctrlKey: true }, false, true],
  ['Mod+Z', { key: 'z', metaKey: true }, true, true],
  ['Mod+Z', { key: 'z', ctrlKey: true }, true, false],
  ['Mod+Z', { key: 'Z', ctrlKey: true, shiftKey: true }, false, false],
  ['Mod+Shift+Z', { key: 'Z', ctrlKey: true, shiftKey: true }, false, true],
  ['Mod+Z', { key: 'я', code: 'KeyZ', ctrlKey: true }, false, true],
  ['Mod+Z', { key: 'y', code: 'KeyZ', ctrlKey: true }, false, false],
  ['Mod++', { key: '+', ctrlKey: true, shiftKey: true }, false, true],
  ['?', { key: '?', shiftKey: true }, false, true],
  ['M', { key: 'm', ctrlKey: true }, false, false],
  ['Space', { key: ' ' }, false, true],
])('%s against %o (Mac: %s) is %s', (shortcut, press, isMac, expected) => {
  expect(matchesShortcut({ ...NO_KEYS, ...press }, shortcut, isMac)).toBe(expected);
});

test('Cmd stands for Ctrl on a Mac', () => {
  expect([false, true].map((isMac) => formatShortcut('Mod+D', isMac))).toEqual(['Ctrl+D', 'Cmd+D']);
});
