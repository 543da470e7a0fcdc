import type { ReactNode } from 'react';
import { useCommandTable } from '../state/commands.ts';
import { formatShortcut } from '../state/shortcuts.ts';
import { Dialog } from '../ui/dialog.tsx';

export function ShortcutList({ onClose }: { readonly onClose: () => void }): ReactNode {
  const commands = useCommandTable()
    .filter(({ shortcuts }) => shortcuts?.length)
    .map((command) => ({ ...command, section: command.section ?? 'General' }));
  const sections = [...new Set(commands.map(({ section }) => section))];
  return (
    <Dialog title="Shortcuts" size="large" onClose={onClose}>
      <div className="shortcut-list" role="group" aria-label="All shortcuts" tabIndex={0}>
        {sections.map((title) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl>
              {commands
                .filter(({ section }) => section === title)
                .map(({ id, label, shortcuts = [] }) => (
                  <div key={id}>
                    <dt>{label}</dt>
                    <dd>
                      {shortcuts.map((shortcut) => (
                        <kbd key={shortcut}>{formatShortcut(shortcut)}</kbd>
                      ))}
                    </dd>
                  </div>
                ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
