import type { Remote } from 'comlink';
import { useEffect, useState } from 'react';
import { ExportLink } from './export-link.ts';
import type { ExportService } from './export-worker.ts';

export interface Answer<T> {
  /** The latest good one, which stays while another is awaited or has failed. */
  readonly value?: T;
  readonly error?: string;
}

/** Asks a worker that lives as long as the component, whenever `question` is a new function. */
export function useAnswer<T>(
  question: (service: Remote<ExportService>) => Promise<T>,
): Answer<T> & { latest: () => Promise<T> } {
  const [link, setLink] = useState<ExportLink>();
  const [answer, setAnswer] = useState<Answer<T>>({});
  useEffect(() => {
    const made = new ExportLink();
    setLink(made);
    return () => made.end();
  }, []);
  useEffect(() => {
    let isLatest = true;
    link?.ask(question).then(
      (value) => isLatest && setAnswer({ value }),
      ({ message }: Error) => isLatest && setAnswer(({ value }) => ({ value, error: message })),
    );
    return () => void (isLatest = false);
  }, [link, question]);
  // `value` may still answer an earlier question; `latest` waits for this one's.
  return { ...answer, latest: () => link!.ask(question) };
}
