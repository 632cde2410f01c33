import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { GridColumn, InputColumn } from '../../../jobs/grid/types';
import { t } from '../../state/language';
import { nameInOptions } from './input-columns';
import { SourceSelect } from './source-select';

/** One of the file's columns as a map names it, or a value for every row. Both are empty for nothing. */
export interface Filling {
  source: string;
  value: string;
}

interface ColumnChoiceProps {
  column: GridColumn;
  inputColumns: readonly InputColumn[];
  /** Undefined where no value may be offered. */
  value: string | undefined;
  onFill: (filling: Filling) => void;
}

/** What goes into one of the destination's columns. Her own name or a date is in no column of her file. */
export function ColumnChoice({ column, inputColumns, value, onFill }: ColumnChoiceProps): JSX.Element {
  const { name, spec, sources } = column;
  const [isAsked, setAsked] = useState(false);
  const listId = useId();
  const takesValue = isAsked || (sources.length === 0 && Boolean(value));
  const input = useRef<HTMLInputElement>(null);
  // Only a new value, as after an undo, replaces what she is typing.
  useLayoutEffect(() => void (input.current && (input.current.value = value ?? '')), [value, takesValue]);
  const allowed = spec?.Values ?? [];
  return (
    <>
      <SourceSelect
        label={spec?.Required ? t('columns.requiredName', { name }) : name}
        columns={inputColumns}
        source={sources[0]}
        fixed={value === undefined ? undefined : { isChosen: takesValue, onChoose: () => setAsked(true) }}
        onChange={(source) => {
          setAsked(false);
          onFill({ source: source ? nameInOptions(source, inputColumns) : '', value: '' });
        }}
      />
      {takesValue && (
        <>
          <input
            aria-label={t('columns.valueOf', { name })}
            placeholder={t('columns.valueOf.hint')}
            list={listId}
            autocomplete="off"
            ref={input}
            onChange={({ currentTarget }) => {
              setAsked(true);
              onFill({ source: '', value: currentTarget.value });
            }}
          />
          <datalist id={listId}>
            {(Array.isArray(allowed) ? (allowed as string[]) : Object.keys(allowed)).map((one) => (
              <option key={one} value={one} />
            ))}
          </datalist>
        </>
      )}
    </>
  );
}
