import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type Problem, toProblem } from '../../engine/problems/problem';
import { Dialog } from '../components/dialog';
import { Field } from '../components/field';
import { ProblemNotice } from '../components/notice';
import { t } from '../state/language';

const MAX_NAME_LENGTH = 80;

/** Runs work that may fail, and keeps the last failure for a `ProblemNotice`. Tells whether it succeeded. */
export function useAttempt(): [
  problem: Problem | undefined,
  attempt: (work: () => Promise<unknown>) => Promise<boolean>,
] {
  const [problem, setProblem] = useState<Problem>();
  async function attempt(work: () => Promise<unknown>): Promise<boolean> {
    setProblem(undefined);
    try {
      await work();
      return true;
    } catch (error) {
      setProblem(toProblem(error));
      return false;
    }
  }
  return [problem, attempt];
}

interface NameDialogProps {
  title: string;
  initialName?: string;
  /** If it throws, the dialog stays open and says why. */
  onSave: (name: string) => Promise<void>;
  onClose: () => void;
  /** What follows the name. */
  more?: (name: string) => ComponentChildren;
}

export function NameDialog({ title, initialName = '', onSave, onClose, more }: NameDialogProps): JSX.Element {
  const [name, setName] = useState(initialName);
  const [saving, setSaving] = useState(false);
  const [problem, attempt] = useAttempt();
  async function save(): Promise<void> {
    if (saving) return;
    setSaving(true);
    if (await attempt(() => onSave(name.trim()))) onClose();
    else setSaving(false);
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    void save();
  }
  const saveButton = (
    <button type="button" class="primary" onClick={() => void save()}>
      {t('settings.save')}
    </button>
  );
  return (
    <Dialog title={title} onClose={onClose} actions={saveButton}>
      <div class="stack" onKeyDown={onKeyDown}>
        <Field label={t('settings.name')}>
          {(control) => (
            <input
              {...control}
              type="text"
              autocomplete="off"
              maxLength={MAX_NAME_LENGTH}
              value={name}
              onInput={(event) => setName(event.currentTarget.value)}
            />
          )}
        </Field>
        {more?.(name.trim())}
        {problem && <ProblemNotice problem={problem} />}
      </div>
    </Dialog>
  );
}
