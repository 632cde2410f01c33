import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ZenginGroup } from '../../engine/record/zengin-report';
import { describeOffice, describePayments, describeResults } from '../../locales/bank-file';
import { GuideLink } from '../components/guide-link';
import { Notice } from '../components/notice';
import { confirmEncoding } from '../detect/question';
import type { GridModel } from '../grid/model';
import { choosePurpose, purposeId } from '../purposes/purposes';
import { describe, optionalText, t } from '../state/language';
import { options } from '../state/settings';
import { isBankWarning } from './payments';
import { readsBankFile } from './state';
import './zengin.css';

const SNIFFED_BYTES = 1 << 12;
/** A header record as far as its date. */
const HEADER = /^1(?:21|11|12|91)[01 ]\d{10}.{40}\d{4}/;

/** The encoding in which the file starts as a bank file does, if any. */
async function bankEncodingOf(file: File): Promise<string | undefined> {
  const head = new Uint8Array(await file.slice(0, SNIFFED_BYTES).arrayBuffer());
  // Each half-width kana starts with this byte in UTF-8, and so does a BOM.
  if (head.includes(0xef)) return HEADER.test(new TextDecoder().decode(head)) ? 'utf-8' : undefined;
  return HEADER.test(String.fromCharCode(...head)) ? 'cp932' : undefined;
}

function openAsTable(encoding: string): void {
  batch(() => {
    // A receiver's columns would hide what the bank has answered.
    if (purposeId.peek() === '' || options.peek().table?.columns) choosePurpose('excel');
    confirmEncoding(encoding);
    readsBankFile.value = true;
  });
}

function Offer({ file }: { file: File }): JSX.Element | null {
  const [encoding, setEncoding] = useState<string>();
  // A file that cannot be read has its own message.
  useEffect(() => void bankEncodingOf(file).then(setEncoding, () => {}), [file]);
  if (!encoding || readsBankFile.value || options.value.format === 'zengin') return null;
  return (
    <Notice tone="info">
      <p>{t('zengin.offer')}</p>
      <div class="row notice-actions">
        <button type="button" class="small" onClick={() => openAsTable(encoding)}>
          {t('zengin.offer.action')}
        </button>
      </div>
    </Notice>
  );
}

function Groups({ groups }: { groups: readonly ZenginGroup[] }): JSX.Element {
  const words = { t, optional: optionalText };
  return (
    <Notice tone="info">
      <ul class="bank-list" tabIndex={0} aria-label={t('option.format.zengin')}>
        {groups.map((group, index) => (
          <li key={index}>
            <strong>
              {t('zengin.read', {
                group: groups.length > 1 ? index + 1 : '',
                payments: describePayments(group, words),
              })}
            </strong>
            <br />
            {[describeOffice(group, words), ...describeResults(group, words)].join(' · ')}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

/** What a bank file that was read says of itself, and the slips that are worth a second look. */
export function BankNotices({ grid }: { grid: GridModel }): JSX.Element {
  const reports = grid.reports.value ?? [];
  const groups = reports[0]?.zengin?.read;
  const warnings = reports.flatMap(({ warnings: all, workbook }) =>
    all
      .filter(isBankWarning)
      .map((warning) => ({ warning, sheet: reports.length > 1 ? workbook?.sheet : undefined })),
  );
  return (
    <>
      <Offer file={grid.file} />
      {groups && <Groups groups={groups} />}
      {warnings.length > 0 && (
        <Notice tone="warning">
          <ul class="bank-list" tabIndex={0} aria-label={t('zengin.warnings.label')}>
            {warnings.map(({ warning, sheet }, index) => {
              const isShown = (sheet ?? grid.layout.value?.sheet) === grid.layout.value?.sheet;
              const line = isShown && 'line' in warning ? Number(warning.line) : 0;
              return (
                <li key={index}>
                  {t('zengin.ofSheet', { sheet, payments: describe(warning) })}{' '}
                  {line > 0 && (
                    <button type="button" class="link" onClick={() => void grid.goToLine(line)}>
                      {t('zengin.goToLine', { line })}
                    </button>
                  )}
                </li>
              );
            })}
          </ul>
          <GuideLink code={warnings[0].warning.code} />
        </Notice>
      )}
    </>
  );
}
