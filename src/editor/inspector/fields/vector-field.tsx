import { Link2, Link2Off } from 'lucide-react';
import type { ReactNode } from 'react';
import type { VectorParam } from '../../../node-kit/index.ts';
import { vectorParts } from '../../../node-kit/index.ts';
import { IconButton } from '../../ui/button.tsx';
import type { FieldProps } from './binding.ts';
import { bindPart } from './binding.ts';
import { NumberField } from './number-field.tsx';

interface VectorFieldProps extends FieldProps<number | readonly number[]> {
  readonly spec: VectorParam;
  /** The names of the parts that apply. */
  readonly names: readonly string[];
}

/** One field for each part, or a single one while the parts are linked. */
export function VectorField({ label, binding, spec, names }: VectorFieldProps): ReactNode {
  const parts = vectorParts(spec, binding.value);
  const linked = !!spec.spreads && typeof binding.value === 'number';
  const stored = (all: number[]): number[] =>
    spec.spreads ? all.slice(0, Math.max(names.length, [binding.value].flat().length)) : all;

  const fields = linked ? (
    <NumberField label={label} range={spec} binding={bindPart(binding, parts[0], (all) => all)} />
  ) : (
    names.map((name, i) => (
      <NumberField
        key={name}
        label={`${label} ${name}`}
        prefix={name}
        range={spec}
        binding={bindPart(binding, parts[i], (part) => stored(parts.with(i, part)))}
      />
    ))
  );
  return (
    <div className="field-group">
      <div className="vector-parts">{fields}</div>
      {spec.spreads && names.length > 1 && (
        <IconButton
          icon={linked ? Link2 : Link2Off}
          label={linked ? `Set ${label} for each axis` : `Use one value for ${label}`}
          onClick={() => binding.set(linked ? stored(parts) : parts[0])}
        />
      )}
    </div>
  );
}
