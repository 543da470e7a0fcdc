import { Box, Mountain } from 'lucide-react';
import type { ReactNode } from 'react';
import { memo } from 'react';
import { SURFACE_MAPS } from '../../rendering/surface-maps.ts';
import { toWords } from '../../ui/words.ts';
import type { Shape } from '../settings.ts';
import { adjust, SHAPES, useSettings } from '../settings.ts';
import { SwitchButton } from '../switch-button.tsx';
import { useStatus } from '../use-frames.ts';

export const SpaceTools = memo(function SpaceTools(): ReactNode {
  const shape = useSettings((settings) => settings.shape);
  const solid = useSettings((settings) => settings.solid);
  const isMaterial = useStatus(({ facts }) => facts?.targets.length === SURFACE_MAPS.length);
  return (
    <>
      <select
        className="input quiet"
        aria-label="Shape shown"
        value={shape}
        onChange={({ target }) => adjust({ shape: target.value as Shape })}
      >
        {SHAPES.map((name) => (
          <option key={name} value={name}>
            {toWords(name)}
          </option>
        ))}
      </select>
      {shape !== 'terrain' && (
        <SwitchButton name="solid" icon={Box} label="Carve out of the solid texture" />
      )}
      {isMaterial && shape !== 'terrain' && !solid && (
        <SwitchButton name="displace" icon={Mountain} label="Displace by height" />
      )}
    </>
  );
});
