import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { cancelExport, useExportJob } from './export-job.ts';

export function ExportProgress(): ReactNode {
  const percent = useExportJob((job) => job.percent);
  return (
    <span className="export-progress">
      {/* Once every pixel is rendered, what remains to be compressed is not known. */}
      <progress
        aria-label="Export progress"
        max={100}
        value={percent < 100 ? percent : undefined}
      />
      <Button onClick={cancelExport}>Cancel export</Button>
    </span>
  );
}
