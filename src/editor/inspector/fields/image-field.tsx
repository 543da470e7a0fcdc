import { ImagePlus, Trash2 } from 'lucide-react';
import type { DragEvent, ReactNode } from 'react';
import { useRef } from 'react';
import { toast, toastError } from '../../state/toasts.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import type { FieldProps } from './binding.ts';
import type { TextFault } from './formula-field.tsx';
import { dataUrlOf, SIGNATURES } from './image-file.ts';

function summaryOf(url: string): string {
  const kind = /^data:image\/(\w+)/.exec(url)?.[1].toUpperCase() ?? 'Image';
  const kilobytes = Math.ceil((url.length * 3) / 4 / 1024);
  return `${kind}, ${kilobytes.toLocaleString('en')} kB, kept in the graph`;
}

interface ImageFieldProps extends FieldProps<string> {
  readonly faultIn: (url: string) => TextFault | undefined;
}

export function ImageField({ label, binding, faultIn }: ImageFieldProps): ReactNode {
  const picker = useRef<HTMLInputElement>(null);

  async function take(file: File | undefined): Promise<void> {
    const url = file && (await dataUrlOf(file).catch(toastError));
    if (!url) return;
    const fault = faultIn(url);
    if (fault) toast(`"${file.name}" was not used: ${fault.message}.`, { kind: 'error' });
    else binding.set(url);
  }

  function onDrop(event: DragEvent): void {
    event.preventDefault();
    // Anywhere else, a dropped file is opened as a graph.
    event.stopPropagation();
    void take(event.dataTransfer.files[0]);
  }

  return (
    <div className="image-field" onDragOver={(event) => event.preventDefault()} onDrop={onDrop}>
      <p className="muted">
        {binding.value ? summaryOf(binding.value) : 'Drop a PNG, JPEG or WebP here.'}
      </p>
      <div className="field-group">
        <Button icon={ImagePlus} onClick={() => picker.current?.click()}>
          {binding.value ? 'Replace the image' : 'Choose an image'}
        </Button>
        {binding.value && (
          <IconButton icon={Trash2} label="Remove the image" onClick={() => binding.set('')} />
        )}
      </div>
      <input
        ref={picker}
        type="file"
        hidden
        aria-label={`${label} file`}
        accept={Object.keys(SIGNATURES).join()}
        onChange={({ target }) => {
          void take(target.files?.[0]);
          target.value = '';
        }}
      />
    </div>
  );
}
