import { Dices } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/button.tsx';
import type { FieldProps } from './binding.ts';
import { NumberField } from './number-field.tsx';

const SEEDS = { min: -Number.MAX_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER, whole: true };

/** Short enough to read out and type again, and never `unlike`. */
export function randomSeed(unlike?: number): number {
  const seed = 1 + Math.floor(Math.random() * 99_998);
  return seed === unlike ? seed + 1 : seed;
}

export function SeedField({ label, binding }: FieldProps<number>): ReactNode {
  return (
    <div className="field-group">
      <NumberField label={label} binding={binding} range={SEEDS} plain />
      <IconButton
        icon={Dices}
        label="Roll the dice"
        onClick={() => binding.set(randomSeed(binding.value))}
      />
    </div>
  );
}
