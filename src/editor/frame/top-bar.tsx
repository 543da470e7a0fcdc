import './frame.css';
import { Keyboard, Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useMemo, useState } from 'react';
import type { Command } from '../state/commands.ts';
import { useCommands } from '../state/commands.ts';
import { redo, undo, useDocument } from '../state/document.ts';
import { IconButton } from '../ui/button.tsx';
import { ShortcutList } from './shortcut-list.tsx';

interface TopBarProps {
  readonly files: ReactNode;
  readonly share: ReactNode;
  readonly exporter: ReactNode;
}

const HISTORY_COMMANDS: readonly Command[] = [
  { id: 'undo', label: 'Undo', shortcuts: ['Mod+Z'], run: undo },
  { id: 'redo', label: 'Redo', shortcuts: ['Mod+Shift+Z', 'Mod+Y'], run: redo },
  { id: 'cancel', label: 'Cancel a drag', shortcuts: ['Escape'] },
];

function HistoryButtons(): ReactNode {
  const canUndo = useDocument(({ past }) => past.length > 0);
  const canRedo = useDocument(({ future }) => future.length > 0);
  useCommands(HISTORY_COMMANDS);
  return (
    <>
      <IconButton icon={Undo2} label="Undo" shortcut="Mod+Z" disabled={!canUndo} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" shortcut="Mod+Y" disabled={!canRedo} onClick={redo} />
    </>
  );
}

function ShortcutsButton(): ReactNode {
  const [open, setOpen] = useState(false);
  useCommands(
    useMemo(
      () => [{ id: 'shortcuts', label: 'This list', shortcuts: ['?'], run: () => setOpen(true) }],
      [],
    ),
  );
  return (
    <>
      <IconButton icon={Keyboard} label="Shortcuts" shortcut="?" onClick={() => setOpen(true)} />
      {open && <ShortcutList onClose={() => setOpen(false)} />}
    </>
  );
}

export function TopBar({ files, share, exporter }: TopBarProps): ReactNode {
  return (
    <header className="top-bar">
      <div className="top-bar-side">
        <h1 className="brand">
          <img src="icon.svg" alt="" width={22} height={22} />
          Noiseloom
        </h1>
        {files}
      </div>
      <div className="top-bar-side end">
        <HistoryButtons />
        <ShortcutsButton />
        <span className="top-bar-divider" />
        {share}
        {exporter}
      </div>
    </header>
  );
}
