import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Dialog } from '../components/dialog';
import { Field } from '../components/field';
import { t } from '../state/language';

interface PasteDialogProps {
  onText: (text: string) => void;
  onClose: () => void;
}

export function PasteDialog({ onText, onClose }: PasteDialogProps): JSX.Element {
  const [text, setText] = useState('');
  const use = (
    <button type="button" class="primary" disabled={!text} onClick={() => onText(text)}>
      {t('paste.use')}
    </button>
  );
  return (
    <Dialog title={t('input.paste')} onClose={onClose} actions={use}>
      <Field label={t('paste.label')} help={t('paste.help')}>
        {/* A spelling checker may send the text to a server. */}
        {(control) => (
          <textarea
            {...control}
            rows={9}
            spellcheck={false}
            onInput={(event) => setText(event.currentTarget.value)}
          />
        )}
      </Field>
    </Dialog>
  );
}
