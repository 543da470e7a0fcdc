import { Plus, Spline, Trash2 } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import type { CurvePoint } from '../../../node-kit/index.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { moveFocusInGrid } from '../../ui/grid-keys.ts';
import { Popover, PopoverChoice } from '../../ui/popover.tsx';
import type { Curve } from '../values/curves.ts';
import { CURVE_PRESETS, curveAt, curvePath } from '../values/curves.ts';
import { snap, widestGap } from '../values/ranges.ts';
import type { FieldProps } from './binding.ts';
import { bindPart } from './binding.ts';
import { NumberField } from './number-field.tsx';
import type { HandleKind } from './use-handles.ts';
import { useHandles } from './use-handles.ts';

const POINTS: HandleKind<CurvePoint> = {
  fewest: 2,
  placeOf: (point) => point,
  moveTo: (_, place) => place,
};
const UNIT = { min: 0, max: 1 };

function Plot({ points }: { readonly points: Curve }): ReactNode {
  return (
    <svg className="curve-plot" viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden>
      <path className="grid" d="M.25 0V1M.5 0V1M.75 0V1M0 .25H1M0 .5H1M0 .75H1" />
      <path className="area" d={`${curvePath(points)}V0H0Z`} />
      <path className="line" d={curvePath(points)} />
    </svg>
  );
}

export function CurveField({ label, binding }: FieldProps<Curve>): ReactNode {
  const { area, handles: points, chosen, ...editing } = useHandles(binding, POINTS);
  const [x, y] = chosen.value;

  function addInWidestGap(): void {
    const across = widestGap(points.map((point) => point[0]));
    editing.add([across, snap(curveAt(points, across), 0.001)]);
  }

  return (
    <div className="field-stack" role="group" aria-label={label} onKeyDown={editing.onFieldKeyDown}>
      <div
        ref={area}
        className="curve-area"
        onPointerDown={(press) => editing.addAtPress(press, (place) => place)}
      >
        <Plot points={points} />
        {points.map((point, i) => (
          <div
            key={i}
            {...editing.propsOf(i)}
            role="slider"
            aria-label={`Point ${i + 1}`}
            aria-valuemin={0}
            aria-valuemax={1}
            aria-valuenow={point[1]}
            aria-valuetext={`${point[0]} becomes ${point[1]}`}
            style={{ '--x': point[0], '--y': point[1] } as CSSProperties}
          />
        ))}
      </div>
      <div className="field-group">
        <Popover label="Curve presets" side="left" trigger={<Button icon={Spline}>Presets</Button>}>
          <div className="curve-presets" onKeyDown={moveFocusInGrid}>
            {Object.entries(CURVE_PRESETS).map(([name, preset]) => (
              <PopoverChoice key={name} className="tile" onClick={() => binding.set(preset)}>
                <Plot points={preset} />
                {name}
              </PopoverChoice>
            ))}
          </div>
        </Popover>
        <NumberField
          label="Point input"
          prefix="in"
          range={UNIT}
          binding={bindPart(chosen, x, (next) => [next, y] as const)}
        />
        <NumberField
          label="Point output"
          prefix="out"
          range={UNIT}
          binding={bindPart(chosen, y, (next) => [x, next] as const)}
        />
        <IconButton icon={Plus} label="Add a point" onClick={addInWidestGap} />
        <IconButton
          icon={Trash2}
          label="Remove the point"
          disabled={!editing.canRemove}
          onClick={editing.remove}
        />
      </div>
    </div>
  );
}
