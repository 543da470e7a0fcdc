import { expect, test } from './driver/test.ts';

test('? lists the shortcuts, and Escape closes the list', async ({ editor }) => {
  await editor.visit();
  await editor.press('?');
  await expect(editor.dialog('Shortcuts')).toContainText(/(Ctrl|Cmd)\+Shift\+Z/);
  await editor.expectAccessible();
  await editor.press('Escape');
  await expect(editor.dialog('Shortcuts')).toBeHidden();
});
