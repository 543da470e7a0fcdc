import type { ReactNode } from 'react';
import type { FieldProps } from './binding.ts';

export function ToggleField({ label, binding }: FieldProps<boolean>): ReactNode {
  return (
    <input
      type="checkbox"
      className="toggle-field"
      aria-label={label}
      checked={binding.value}
      onChange={({ target }) => binding.set(target.checked)}
    />
  );
}
