import { signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../state/language';
import './dialog.css';

interface DialogProps {
  title: string;
  /** Called for Escape and Cancel. The dialog is open for as long as it is rendered. */
  onClose: () => void;
  /** The buttons that follow Cancel. Without them there is nothing to cancel, and it reads Close. */
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Dialog({ title, onClose, actions, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const element = dialog.current!;
    element.showModal();
    // Closing, unlike removing, returns the focus to where it was.
    return () => element.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      class="card dialog"
      aria-labelledby={titleId}
      // Closing a file picker sends this event too, and that one bubbles.
      onCancel={({ target }) => target === dialog.current && onClose()}
    >
      <div class="stack">
        <h2 id={titleId}>{title}</h2>
        {children}
        <div class="row dialog-actions">
          <button type="button" onClick={onClose}>
            {t(actions ? 'common.cancel' : 'dialog.close')}
          </button>
          {actions}
        </div>
      </div>
    </dialog>
  );
}

interface Question {
  title: string;
  message: string;
  /** The confirming button names what it does, such as "Delete". */
  action: string;
  danger?: boolean;
}

const asked = signal<(Question & { answer: (confirmed: boolean) => void }) | undefined>(undefined);

export function askToConfirm(question: Question): Promise<boolean> {
  asked.peek()?.answer(false);
  return new Promise((resolve) => {
    const answer = (confirmed: boolean): void => {
      asked.value = undefined;
      resolve(confirmed);
    };
    asked.value = { ...question, answer };
  });
}

export function ConfirmHost(): JSX.Element | null {
  if (!asked.value) return null;
  const { title, message, action, danger, answer } = asked.value;
  const confirm = (
    <button type="button" class={danger ? 'danger' : 'primary'} onClick={() => answer(true)}>
      {action}
    </button>
  );
  return (
    <Dialog title={title} onClose={() => answer(false)} actions={confirm}>
      <p>{message}</p>
    </Dialog>
  );
}

/** A dialog that no screen owns. The shell draws it, since a tree of its own would repeat the page's ids. */
export const sharedDialog = signal<JSX.Element | null>(null);
