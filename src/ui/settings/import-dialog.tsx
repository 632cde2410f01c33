import type { JSX } from 'preact';
import { SETTINGS_KINDS } from '../../settings/import-plan';
import type { ImportPreview } from '../../workers/features/settings';
import { Dialog } from '../components/dialog';
import { ProblemNotice } from '../components/notice';
import { ruleSetTitle } from '../rules/dictionary-list';
import { formatNumber, optionalText, t } from '../state/language';
import { importSettings, transferJob } from './transfer';

export function ImportDialog({ file, preview }: { file: File; preview: ImportPreview }): JSX.Element {
  const { counts, warnings, skipped } = preview;
  const replaced: Partial<Record<string, string[]>> = {
    ...preview.replaced,
    dictionaries: preview.replaced.dictionaries.map(ruleSetTitle),
    appSettings: preview.replaced.appSettings.map((key) => optionalText(`settings.key.${key}`) ?? key),
  };
  const confirm = (
    <button type="button" class="primary" onClick={() => importSettings(file)}>
      {t('settings.import.apply')}
    </button>
  );
  return (
    <Dialog
      title={t('settings.import.title', { file: file.name })}
      onClose={() => transferJob.reset()}
      actions={confirm}
    >
      <table class="import-counts">
        <thead>
          <tr>
            <th scope="col">{t('settings.import.kind')}</th>
            <th scope="col">{t('settings.import.count')}</th>
            <th scope="col">{t('settings.import.replaced')}</th>
          </tr>
        </thead>
        <tbody>
          {SETTINGS_KINDS.map((kind) => (
            <tr key={kind} class={replaced[kind] ? undefined : 'import-part'}>
              <th scope="row">{t(`settings.kind.${kind}`)}</th>
              <td>{formatNumber(counts[kind])}</td>
              <td>{replaced[kind] && (replaced[kind].join(', ') || t('common.none'))}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {warnings.map((warning, index) => (
        <ProblemNotice key={index} tone="warning" problem={warning} />
      ))}
      {skipped.length > 0 && <p class="muted">{t('settings.import.skipped', { names: skipped })}</p>}
      <p>{t('settings.import.promise')}</p>
    </Dialog>
  );
}
