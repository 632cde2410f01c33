import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Dialog, sharedDialog } from '../components/dialog';
import { Checkbox, Field } from '../components/field';
import { Notice } from '../components/notice';
import { t } from '../state/language';

/** A batch may find several locked files at once. They are asked for in turn. */
let lastDialog = Promise.resolve(false);

interface PasswordDialogProps {
  file: string;
  fits: (password: string) => Promise<boolean>;
  onEnd: (opens: boolean) => void;
}

function PasswordDialog({ file, fits, onEnd }: PasswordDialogProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [status, setStatus] = useState<'typing' | 'checking' | 'wrong'>('typing');
  const [shows, setShows] = useState(false);

  async function check(): Promise<void> {
    const field = input.current!;
    if (status === 'checking' || field.value === '') return field.focus();
    setStatus('checking');
    if (await fits(field.value)) return onEnd(true);
    setStatus('wrong');
    field.focus();
    field.select();
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    void check();
  }

  const open = (
    <button type="button" class="primary" onClick={() => void check()}>
      {t(status === 'checking' ? 'password.checking' : 'password.open')}
    </button>
  );
  // There is no form, so that the browser does not offer to save the password.
  return (
    <Dialog title={t('password.title')} onClose={() => onEnd(false)} actions={open}>
      <p>{t('password.needed', { file })}</p>
      <Field label={t('password.label')} help={t('password.help')}>
        {(control) => (
          <input
            {...control}
            ref={input}
            {...(shows ? { type: 'text' } : { type: 'password' })}
            autocomplete="off"
            spellcheck={false}
            aria-invalid={status === 'wrong'}
            onKeyDown={onKeyDown}
          />
        )}
      </Field>
      <Checkbox label={t('password.show')} checked={shows} onChange={setShows} />
      {status === 'wrong' && <Notice tone="error">{t('password.wrong')}</Notice>}
    </Dialog>
  );
}

export function showPasswordDialog(file: string, fits: PasswordDialogProps['fits']): Promise<boolean> {
  const show = async (): Promise<boolean> => {
    const opens = await new Promise<boolean>((resolve) => {
      sharedDialog.value = <PasswordDialog key={resolve} file={file} fits={fits} onEnd={resolve} />;
    });
    sharedDialog.value = null;
    return opens;
  };
  return (lastDialog = lastDialog.then(show));
}
