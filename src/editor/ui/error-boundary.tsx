import type { ReactNode } from 'react';
import { Component } from 'react';
import { Button } from './button.tsx';

interface Props {
  /** What is inside, as in "The preview". */
  readonly name: string;
  readonly children: ReactNode;
}

/** Keeps a fault in one panel from taking the page, and with it unsaved work. */
export class ErrorBoundary extends Component<Props, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return (
      <div className="empty-state" role="alert">
        <p>
          {this.props.name} stopped working: {error.message}
        </p>
        <p>Your graph is unharmed. Undo the last edit, then try again.</p>
        <Button onClick={() => this.setState({ error: undefined })}>Try again</Button>
      </div>
    );
  }
}
