import type { ComponentChildren, JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { type Problem, toProblem } from '../../engine/problems/problem';
import { Dialog } from '../components/dialog';
import { ProblemNotice } from '../components/notice';

interface FormDialogProps {
  title: string;
  action: string;
  disabled?: boolean;
  /** The dialog closes when this succeeds, unless it gives false. What it throws is shown, and what was typed stays. */
  onSubmit: () => unknown;
  onClose: () => void;
  children: ComponentChildren;
}

export function FormDialog({
  title,
  action,
  disabled,
  onSubmit,
  onClose,
  children,
}: FormDialogProps): JSX.Element {
  const id = useId();
  const [problem, setProblem] = useState<Problem>();
  const [busy, setBusy] = useState(false);
  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (busy) return;
    setBusy(true);
    try {
      if ((await onSubmit()) === false) setBusy(false);
      else onClose();
    } catch (error) {
      setProblem(toProblem(error));
      setBusy(false);
    }
  }
  const confirm = (
    <button type="submit" class="primary" form={id} disabled={disabled}>
      {action}
    </button>
  );
  return (
    <Dialog title={title} onClose={onClose} actions={confirm}>
      <form id={id} class="stack" onSubmit={(event) => void submit(event)}>
        {children}
        {problem && <ProblemNotice problem={problem} />}
      </form>
    </Dialog>
  );
}
