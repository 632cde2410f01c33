import type { ComponentChildren, JSX } from 'preact';
import type { Capacity } from '../../../engine/tools/inspect/capacity';
import { hashLabel } from '../../../engine/tools/inspect/hash-names';
import type { CharacterList, Inspection, TextFacts } from '../../../engine/tools/inspect/inspect';
import { Glyph, VisibleText } from '../../components/glyph';
import { Icon } from '../../components/icon';
import { type Column, VirtualTable } from '../../components/virtual-table';
import { encodingLabel, formatNumber, t } from '../../state/language';
import { Warnings } from '../shared/warnings';
import { showPlace } from './session';

function Fact({ name, children }: { name: string; children: ComponentChildren }): JSX.Element {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function TextFactRows({ text }: { text: TextFacts }): JSX.Element {
  const { invalid } = text;
  return (
    <>
      <Fact name={t('inspect.valid')}>
        <Icon name={invalid ? 'warning' : 'success'} />{' '}
        {invalid ? t('inspect.invalid', invalid) : t('inspect.yes')}{' '}
        {invalid && (
          <button type="button" class="small" onClick={() => void showPlace({ offset: invalid.offset })}>
            {t('hex.open.invalid')}
          </button>
        )}
      </Fact>
      <Fact name={t('inspect.length')}>{t('inspect.length.value', { ...text })}</Fact>
      <Fact name={t('option.newline')}>{t('inspect.newlines', { ...text.newlines })}</Fact>
      <Fact name={t('inspect.invisible')}>{t('inspect.count', { count: text.invisible.total })}</Fact>
      <Fact name={t('inspect.privateUse')}>{t('inspect.count', { count: text.privateUse.total })}</Fact>
    </>
  );
}

function Characters({ title, list }: { title: string; list: CharacterList }): JSX.Element | null {
  if (list.total === 0) return null;
  const columns: Column<CharacterList['listed'][number]>[] = [
    { title: t('inspect.character'), width: 110, cell: ({ character }) => <Glyph text={character} /> },
    { title: t('column.count'), width: 80, numeric: true, cell: ({ count }) => formatNumber(count) },
    {
      title: t('column.first'),
      width: 180,
      grow: true,
      cell: ({ line, column }) => (
        <button type="button" class="small quiet" onClick={() => void showPlace({ line, column })}>
          {t('place', { line, column })}
        </button>
      ),
    },
  ];
  return (
    <div class="stack tight">
      <h3>{title}</h3>
      <VirtualTable label={title} rows={list.listed} columns={columns} rowHeight={62} maxHeight={300} />
      {list.distinct > list.listed.length && (
        <p class="muted">{t('inspect.more', { count: list.distinct - list.listed.length })}</p>
      )}
    </div>
  );
}

function Capacities({ capacities }: { capacities: Capacity[] }): JSX.Element {
  return (
    <div class="stack tight">
      <h3>{t('inspect.capacities')}</h3>
      <dl class="tool-facts wide">
        {capacities.map(({ encoding, size, missing, examples }) => (
          <Fact key={encoding} name={encodingLabel(encoding)}>
            <Icon name={size === null ? 'warning' : 'success'} />{' '}
            {size === null ? t('inspect.lacks', { count: missing }) : t('inspect.holds')}{' '}
            <span class="muted">
              {size === null ? <VisibleText text={examples.join(' ')} /> : t('size.bytes', { count: size })}
            </span>
          </Fact>
        ))}
      </dl>
    </div>
  );
}

export function Summary({ inspection }: { inspection: Inspection }): JSX.Element {
  const { size, bom, sevenBit, hashes, basis, text, workbook, warnings } = inspection;
  return (
    <>
      <Warnings problems={warnings} />
      <dl class="tool-facts">
        <Fact name={t('inspect.size')}>{t('size.bytes', { count: size })}</Fact>
        {workbook && (
          <Fact name={t('inspect.kind')}>
            {t(workbook.locked ? 'inspect.workbook.locked' : 'inspect.workbook')}
          </Fact>
        )}
        {workbook && workbook.sheets.length > 0 && (
          <Fact name={t('option.sheet')}>
            <VisibleText text={workbook.sheets.join(', ')} />
          </Fact>
        )}
        {(text || !workbook) && (
          <Fact name={t('inspect.encoding')}>
            {t(`inspect.basis.${basis}`, { encoding: text && encodingLabel(text.encoding) })}
          </Fact>
        )}
        {text && <TextFactRows text={text} />}
        <Fact name="BOM">{bom ? encodingLabel(bom) : t('common.none')}</Fact>
        <Fact name={t('inspect.sevenBit')}>{t(sevenBit ? 'inspect.yes' : 'inspect.no')}</Fact>
        {Object.entries(hashes).map(([name, digest]) => (
          <Fact key={name} name={hashLabel(name)}>
            <code>{digest}</code>
          </Fact>
        ))}
      </dl>
      {text && <Characters title={t('inspect.invisible')} list={text.invisible} />}
      {text && <Characters title={t('inspect.privateUse')} list={text.privateUse} />}
      {text && text.capacities.length > 0 && <Capacities capacities={text.capacities} />}
    </>
  );
}
