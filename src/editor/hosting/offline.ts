import { registerSW } from 'virtual:pwa-register';
import { toast } from '../state/toasts.ts';

/**
 * Keeps the editor's files for use offline. A new version waits for the artist's word, because an
 * open page still needs the old files for the parts that it loads on demand.
 */
export function keepForOfflineUse(): void {
  const update = registerSW({
    onNeedRefresh: () =>
      toast('A new version of Noiseloom is ready.', {
        sticky: true,
        action: { label: 'Reload', run: () => void update() },
      }),
  });
}
