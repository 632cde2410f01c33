import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { FileButton } from '../../components/file-drop';
import { ProblemNotice } from '../../components/notice';
import { useAttempt } from '../name-dialog';
import { gaijiFont } from '../../state/gaiji';
import { t } from '../../state/language';
import { chooseFont, forgetFont, restoreFont } from './font';

/** Explorer shows the Fonts folder as a list of typefaces, without this file. */
const COPY_COMMAND = String.raw`copy %WINDIR%\Fonts\EUDC.TTE "%USERPROFILE%\Downloads"`;

export function FontBar(): JSX.Element {
  const [problem, attempt] = useAttempt();
  const font = gaijiFont.value;
  useEffect(() => void restoreFont(), []);
  return (
    <div class="stack tight">
      <span class="field-label">{t('gaiji.font')}</span>
      <p class="muted">
        {font ? t('gaiji.font.loaded', { name: font.name, count: font.drawn.size }) : t('gaiji.font.none')}
      </p>
      <div class="row">
        <FileButton
          class="small"
          label={t('gaiji.font.choose')}
          accept=".tte,.ttf,.otf"
          onFiles={([file]) => void attempt(() => chooseFont(file))}
        />
        {font && (
          <button type="button" class="small quiet" onClick={() => void attempt(forgetFont)}>
            {t('gaiji.font.forget')}
          </button>
        )}
      </div>
      {problem && <ProblemNotice problem={problem} />}
      <details class="fold">
        <summary>{t('gaiji.font.where')}</summary>
        <div class="stack tight">
          <p>{t('gaiji.font.how')}</p>
          <code class="gaiji-command">{COPY_COMMAND}</code>
          <p>{t('gaiji.font.then')}</p>
        </div>
      </details>
    </div>
  );
}
