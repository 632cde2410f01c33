import type { JSX } from 'preact';
import { ProblemError } from '../../engine/problems/problem';
import { type LanguageFile, mergeLanguages } from '../../settings/language-file';
import { writeJson } from '../../settings/settings-json';
import { loadLanguages, putAppSettings } from '../../storage/app-settings';
import { download } from '../../storage/download';
import { runInWorker } from '../../workers/bridge';
import { Field } from '../components/field';
import { FileButton } from '../components/file-drop';
import { ProblemNotice } from '../components/notice';
import {
  chooseLanguage,
  englishMessages,
  isBundled,
  language,
  LANGUAGES,
  ownLanguages,
  setOwnLanguages,
  t,
} from '../state/language';
import { chooseTheme, theme, THEMES } from '../state/theme';
import { useAttempt } from './name-dialog';
import { confirmDeletion, Item, Section } from './section';

async function storeLanguages(Languages: LanguageFile[]): Promise<void> {
  await putAppSettings({ Languages });
  await setOwnLanguages(Languages);
}

async function addLanguage(file: File): Promise<void> {
  const added = await runInWorker('settings', 'readLanguage', file);
  const code = added['language.code'];
  if (isBundled(code)) throw new ProblemError({ code: 'language-built-in', file: file.name, value: code });
  await storeLanguages(mergeLanguages(await loadLanguages(), [added]));
  await chooseLanguage(code);
}

async function removeLanguage({ 'language.code': code, 'language.name': name }: LanguageFile): Promise<void> {
  if (!(await confirmDeletion(name, t('settings.language.delete')))) return;
  await storeLanguages((await loadLanguages()).filter((other) => other['language.code'] !== code));
}

async function downloadTemplate(): Promise<void> {
  const blanks = { 'language.code': '', 'language.name': '' };
  // Twice, so that the keys come first and stay empty.
  const template = { ...blanks, ...(await LANGUAGES.en.load()).default, ...blanks };
  download(new Blob([writeJson(template)]), 'mojimori_language.json');
}

function coverageOf(file: LanguageFile): string {
  const keys = Object.keys(englishMessages.value ?? {}).filter((key) => !/^language\.|\.one$/.test(key));
  const count = keys.filter((key) => Object.hasOwn(file, key)).length;
  return t('settings.language.coverage', { code: file['language.code'], count, total: keys.length });
}

export function DisplaySection(): JSX.Element {
  const [problem, attempt] = useAttempt();
  return (
    <Section title={t('settings.display')}>
      <div class="fields">
        <Field label={t('settings.key.Language')}>
          {(control) => (
            <select
              {...control}
              value={language()}
              onChange={(event) => void chooseLanguage(event.currentTarget.value)}
            >
              {Object.keys(LANGUAGES).map((code) => (
                <option key={code} value={code} lang={code}>
                  {LANGUAGES[code].name}
                </option>
              ))}
            </select>
          )}
        </Field>
        <Field label={t('settings.key.Theme')}>
          {(control) => (
            <select {...control} onChange={(event) => chooseTheme(THEMES[event.currentTarget.selectedIndex])}>
              {THEMES.map((name) => (
                <option key={name} selected={name === theme.value}>
                  {t(`app.theme.${name}`)}
                </option>
              ))}
            </select>
          )}
        </Field>
      </div>
      <div>
        <h3>{t('settings.key.Languages')}</h3>
        <p class="muted">{t('settings.language.lead')}</p>
      </div>
      {ownLanguages.value.length > 0 && (
        <ul class="settings-list">
          {ownLanguages.value.map((file) => (
            <Item
              key={file['language.code']}
              name={file['language.name']}
              detail={coverageOf(file)}
              actions={[[t('settings.delete'), () => attempt(() => removeLanguage(file))]]}
            />
          ))}
        </ul>
      )}
      {problem && <ProblemNotice problem={problem} />}
      <div class="row">
        <FileButton
          label={t('settings.language.add')}
          accept=".json"
          onFiles={([file]) => void attempt(() => addLanguage(file))}
        />
        <button type="button" class="quiet" onClick={() => void attempt(downloadTemplate)}>
          {t('settings.language.template')}
        </button>
      </div>
    </Section>
  );
}
