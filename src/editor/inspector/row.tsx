import './inspector.css';
import './fields/fields.css';
import './fields/handles.css';
import type { ReactNode } from 'react';
import { Tooltip } from '../ui/tooltip.tsx';

interface RowProps {
  readonly label: string;
  readonly help: string;
  /** Puts the field under the label. */
  readonly wide?: boolean;
  /** Small buttons after the field. */
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Row({ label, help, wide, actions, children }: RowProps): ReactNode {
  return (
    <div className={wide ? 'row wide' : 'row'}>
      <Tooltip text={help} side="left">
        <span className="row-label">{label}</span>
      </Tooltip>
      <div className="row-field">{children}</div>
      <div className="row-actions">{actions}</div>
    </div>
  );
}
