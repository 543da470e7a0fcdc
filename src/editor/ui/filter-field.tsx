import { Search } from 'lucide-react';
import type { KeyboardEventHandler, ReactNode } from 'react';

interface FilterFieldProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
  readonly onKeyDown?: KeyboardEventHandler;
}

export function FilterField({ label, value, onChange, onKeyDown }: FilterFieldProps): ReactNode {
  return (
    <div className="filter-field">
      <Search aria-hidden />
      <input
        type="search"
        className="input"
        aria-label={label}
        placeholder={label}
        value={value}
        spellCheck={false}
        onChange={({ target }) => onChange(target.value)}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}
