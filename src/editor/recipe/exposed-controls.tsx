import { LocateFixed } from 'lucide-react';
import type { ReactNode } from 'react';
import { setTarget } from '../../graph/edits/index.ts';
import { applies, exposedControls, wireInto } from '../inspector/controls.ts';
import { bind } from '../inspector/fields/binding.ts';
import { isWide, ParamField } from '../inspector/param-field.tsx';
import { Row } from '../inspector/row.tsx';
import { useGraph } from '../state/document.ts';
import { getRegistry } from '../state/registry.ts';
import { revealNode } from '../state/view.ts';
import { IconButton } from '../ui/button.tsx';

/** A row for each exposed param that now has an effect. `withLinks` adds a way to its node. */
export function ExposedControls({ withLinks }: { readonly withLinks?: boolean }): ReactNode {
  return exposedControls(useGraph())
    .filter((control) => applies(control) && wireInto(control) === undefined)
    .sort(
      (a, b) =>
        Number(isWide(a.spec)) - Number(isWide(b.spec)) || a.label.localeCompare(b.label, 'en'),
    )
    .map((control) => {
      const { target, label, spec, values, name, nodePath } = control;
      const binding = bind(`Set ${label}`, values[name], (draft, value) =>
        setTarget(draft, target, value, getRegistry()),
      );
      const link = withLinks && (
        <IconButton
          icon={LocateFixed}
          label={`Show the node of ${label}`}
          onClick={() => revealNode(nodePath)}
        />
      );
      return (
        <Row
          key={`${label} ${target}`}
          label={label}
          help={spec.help}
          wide={isWide(spec)}
          actions={link}
        >
          <ParamField control={control} binding={binding} />
        </Row>
      );
    });
}
