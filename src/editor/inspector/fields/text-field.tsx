import type { ReactNode } from 'react';
import { useTyping } from './use-typing.ts';

interface TextFieldProps {
  readonly label: string;
  readonly value: string;
  /** May throw to refuse the text, with the reason. */
  readonly onAccept: (text: string) => void;
  readonly placeholder?: string;
  readonly className?: string;
  readonly multiline?: boolean;
  /** For a text that is replaced more often than it is mended. */
  readonly selectsAll?: boolean;
}

export function TextField(props: TextFieldProps): ReactNode {
  const { label, value, onAccept, placeholder, className = '', multiline, selectsAll } = props;
  const Element = multiline ? 'textarea' : 'input';
  return (
    <Element
      {...useTyping(value, onAccept)}
      className={`input ${className}`}
      aria-label={label}
      placeholder={placeholder}
      autoComplete="off"
      onFocus={({ currentTarget }) => selectsAll && currentTarget.select()}
      spellCheck={multiline ?? false}
    />
  );
}
