import './palette.css';
import { Command } from 'cmdk';
import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { useEffect, useMemo, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { rankMatches } from './matching.ts';
import type { Entry, PaletteRequest } from './palette-state.ts';
import { closePalette, usePalette } from './palette-state.ts';

const SIZE = { width: 340, height: 400 };
const EDGE = 8;
/** More than there are node types, and few enough for a graph of thousands to list quickly. */
const MOST_LISTED = 150;
const MOST_MATCHES = 40;

function Row({ entry }: { readonly entry: Entry }): ReactNode {
  const choose = (): void => {
    closePalette();
    entry.choose();
  };
  return (
    <Command.Item
      className="palette-row"
      value={encodeURIComponent(entry.key)}
      aria-label={entry.label}
      aria-description={entry.help}
      disabled={entry.disabled}
      onSelect={choose}
    >
      <span className="palette-picture" style={{ color: entry.color }} aria-hidden>
        {entry.picture}
      </span>
      <span className="palette-label truncate">{entry.label}</span>
      <span className="palette-help">{entry.help}</span>
    </Command.Item>
  );
}

function Rows({ entries, sectioned }: { entries: Entry[]; sectioned: boolean }): ReactNode {
  const sectionOf = (entry: Entry): string => (sectioned && entry.section) || '';
  return [...new Set(entries.map(sectionOf))].map((section) => (
    <Command.Group key={section} heading={section || undefined} value={section || 'matches'}>
      {entries
        .filter((entry) => sectionOf(entry) === section)
        .map((entry) => (
          <Row key={entry.key} entry={entry} />
        ))}
    </Command.Group>
  ));
}

function OpenPalette({ label, placeholder, at, entries }: PaletteRequest): ReactNode {
  const [query, setQuery] = useState('');
  const panel = useRef<HTMLDivElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const typed = query.trim() !== '';
  const matches = useMemo(
    () => (typed ? rankMatches(entries, query) : entries.filter((entry) => !entry.searchOnly)),
    [entries, query, typed],
  );
  const listed = matches.slice(0, typed ? MOST_MATCHES : MOST_LISTED);

  useEffect(() => {
    const closeFromOutside = ({ target }: PointerEvent): void => {
      if (!panel.current?.contains(target as Node)) closePalette();
    };
    window.addEventListener('pointerdown', closeFromOutside, { capture: true });
    return () => window.removeEventListener('pointerdown', closeFromOutside, { capture: true });
  }, []);

  const left = Math.max(Math.min(at[0] + 4, window.innerWidth - SIZE.width - EDGE), EDGE);
  const top = Math.max(Math.min(at[1] - 20, window.innerHeight - SIZE.height - EDGE), EDGE);
  return (
    <div
      ref={panel}
      className="popup palette"
      role="dialog"
      aria-label={label}
      style={{ left, top, width: SIZE.width, maxHeight: SIZE.height }}
      // Windows sends this after the right button's release, which may be what opened the palette.
      onContextMenu={(event) => event.preventDefault()}
      onKeyDown={(event) => {
        if (event.key !== 'Escape' && event.key !== 'Tab') return;
        event.preventDefault();
        closePalette();
      }}
    >
      <Command label={label} shouldFilter={false} loop vimBindings={false}>
        <div className="palette-query">
          <Search aria-hidden />
          <Command.Input
            autoFocus
            placeholder={placeholder}
            value={query}
            onValueChange={(text) => {
              setQuery(text);
              list.current?.scrollTo(0, 0);
            }}
          />
        </div>
        <Command.List ref={list} label={label} hidden={listed.length === 0}>
          <Rows entries={listed} sectioned={!typed} />
        </Command.List>
        <p className="palette-status" role="status">
          {listed.length === 0 && (typed ? 'Nothing matches. Try another word.' : 'Nothing here.')}
          {listed.length < matches.length && `${matches.length - listed.length} more: keep typing.`}
        </p>
      </Command>
    </div>
  );
}

/** A searchable list that opens at a point: for adding, finding and wiring nodes. */
export function Palette(): ReactNode {
  const { request, serial } = usePalette();
  return request && createPortal(<OpenPalette key={serial} {...request} />, document.body);
}
