import type { JSX } from 'preact';
import type { MessageKey } from '../../locales/translator';
import { t } from '../state/language';
import './dictionary.css';

interface Credit {
  work: string;
  note: MessageKey;
  /** Written out, not linked: the app is used on closed networks, and itself leads nowhere else. */
  licence?: string;
}

const CREDITS: Credit[] = [
  {
    work: 'MJ縮退マップ Ver.1.2.0, MJ文字情報一覧表 Ver.006.02',
    note: 'builtin.credits.mj',
    licence: 'CC BY-SA 2.1 JP (creativecommons.org/licenses/by-sa/2.1/jp/)',
  },
  {
    work: 'Unicode Character Database, Unihan 17.0',
    note: 'builtin.credits.unicode',
    licence: 'Unicode License v3',
  },
  {
    work: '漢字データベースプロジェクト 異体字データ',
    note: 'builtin.credits.kanjiDatabase',
    licence: 'MIT License',
  },
  { work: '常用漢字表, 在留カード等に係る漢字氏名の表記等に関する告示', note: 'builtin.credits.official' },
  { work: 'Mojidata 1.8.1', note: 'builtin.credits.mojidata', licence: 'MIT License' },
  { work: '通用规范汉字表', note: 'builtin.credits.chinese' },
  { work: 'OpenCC 1.4.2', note: 'builtin.credits.openCc', licence: 'Apache License 2.0' },
];

export function DictionaryCredits(): JSX.Element {
  return (
    <section class="stack tight dictionary-credits">
      <h2>{t('builtin.credits')}</h2>
      <dl>
        {CREDITS.map(({ work, note, licence }) => (
          <div key={work}>
            <dt lang="ja">{work}</dt>
            <dd class="muted">{t(note)}</dd>
            {licence && <dd class="muted">{licence}</dd>}
          </div>
        ))}
      </dl>
    </section>
  );
}
