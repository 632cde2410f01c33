import type { JSX } from 'preact';
import { DIFFERENCE_KINDS, type RuleDifference, type RulesDiff } from '../../engine/rules/diff';
import { Glyph } from '../components/glyph';
import { type Column, VirtualTable } from '../components/virtual-table';
import { formatNumber, optionalText, t } from '../state/language';
import { ShortText } from './parts';

function FieldChanges({ fields }: RuleDifference): JSX.Element {
  return (
    <>
      {fields.map(({ name, before, after }) => (
        <span key={name} class="field-change">
          <span class="muted">{optionalText(`ruleField.${name}`) ?? name}:</span> <ShortText text={before} />{' '}
          → <ShortText text={after} />
        </span>
      ))}
    </>
  );
}

export function DiffTable({ diff, maxHeight }: { diff: RulesDiff; maxHeight?: number }): JSX.Element {
  const { differences, reordered } = diff;
  const columns: Column<RuleDifference>[] = [
    {
      title: t('ruleDiff.kind'),
      width: 160,
      cell: ({ kind }) => <span class="badge">{t(`ruleDiff.${kind}`)}</span>,
    },
    { title: t('ruleField.Source'), width: 130, cell: ({ Source }) => <Glyph text={Source} /> },
    { title: t('ruleField.Target'), width: 130, cell: ({ Target }) => <Glyph text={Target} /> },
    { title: t('ruleDiff.fields'), width: 200, grow: true, cell: (row) => <FieldChanges {...row} /> },
  ];
  const counts = DIFFERENCE_KINDS.map(
    (kind) =>
      `${t(`ruleDiff.${kind}`)}: ${formatNumber(differences.filter((row) => row.kind === kind).length)}`,
  );
  return (
    <div class="stack tight">
      <p role="status">
        {counts.join(' / ')} {reordered && t('ruleDiff.reordered')}
      </p>
      {differences.length > 0 && (
        <VirtualTable
          label={t('ruleDiff.title')}
          rows={differences}
          columns={columns}
          rowHeight={60}
          maxHeight={maxHeight}
          wide
        />
      )}
    </div>
  );
}
