import type { JSX } from 'preact';
import { DIFFERENCE_KINDS, type RuleDifference, type RulesDiff } from '../../engine/rules/diff';
import type { PackedDiff } from '../../workers/features/rules';
import { unpack } from '../../workers/packed-list';
import { Glyph } from '../components/glyph';
import { type Column, VirtualTable } from '../components/virtual-table';
import { formatNumber, optionalText, t } from '../state/language';
import { ShortText, TargetGlyph } from './parts';

export async function unpackDiff(diff: PackedDiff): Promise<RulesDiff> {
  return { ...diff, differences: await unpack(diff.differences) };
}

/** A switch or a choice in the words of the rule form. */
function FieldValue({ name, value }: { name: string; value: string }): JSX.Element {
  if (name === 'Target' && value === '') return <>{t('ruleValue.deletes')}</>;
  const isWord = /^(Enabled|RuleType|MatchType|When|IgnoreCase|WholeWord)$/.test(name);
  return isWord ? <>{optionalText(`ruleValue.${value}`)}</> : <ShortText text={value} />;
}

function FieldChanges({ fields }: RuleDifference): JSX.Element {
  return (
    <>
      {fields.map(({ name, before, after }) => (
        <span key={name} class="field-change">
          <span class="muted">{optionalText(`ruleField.${name}`) ?? name}:</span>{' '}
          <FieldValue name={name} value={before} /> → <FieldValue name={name} value={after} />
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
      cell: ({ kind }) => (
        <p>
          <span class="badge">{t(`ruleDiff.${kind}`)}</span>
        </p>
      ),
    },
    { title: t('ruleField.Source'), width: 130, cell: ({ Source }) => <Glyph text={Source} /> },
    {
      title: t('ruleField.Target'),
      width: 130,
      cell: ({ Target }) => (
        <p>
          <TargetGlyph text={Target} />
        </p>
      ),
    },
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
