import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { GridLayout, InputColumn } from '../../../jobs/grid/types';
import { ProblemNotice } from '../../components/notice';
import { FormDialog } from '../../rules/form-dialog';
import { useAttempt } from '../../settings/name-dialog';
import { t } from '../../state/language';
import type { Session } from '../session';
import { type FedColumn, withColumn, withoutColumn } from './column-change';
import { faultsOf, type FormFaults, formOf, overflowTargets, specOf } from './column-form';
import { applyColumns, currentColumns } from './draft';
import { bound, type FormProps, TextField } from './form-fields';
import { RareFields } from './rare-fields';
import { SourceSelect } from './source-select';
import { SpecFields } from './spec-fields';

interface ColumnDialogProps {
  session: Session;
  layout: GridLayout;
  /** One past the last adds a column. */
  index: number;
  onClose: () => void;
}

function leadToFault(within: HTMLElement): void {
  const control = within.querySelector<HTMLElement>('[aria-invalid]');
  control?.closest('details')?.setAttribute('open', '');
  control?.focus();
  control?.parentElement!.scrollIntoView({ block: 'center' });
}

/** Where a column's text comes from, and what the receiver takes in it. */
export function ColumnDialog({ session, layout, index, onClose }: ColumnDialogProps): JSX.Element {
  const { inputColumns } = layout;
  const [columns] = useState(() => currentColumns(layout));
  const [old] = useState((): FedColumn | undefined => {
    const shown = layout.columns.at(index);
    // While a required column has no source, the grid shows the columns in another order.
    const spec = shown?.spec
      ? columns.specs.find(({ Name }) => Name === shown.name)
      : shown && columns.specs[index];
    return spec && { spec, sources: shown!.sources, value: columns.set[spec.Name] ?? spec.Value ?? '' };
  });
  const start = old?.spec ?? { Name: '' };
  const place = old ? columns.specs.indexOf(old.spec) : columns.specs.length;
  const others = columns.specs.filter((other) => other !== start);
  const [form, setForm] = useState(() => formOf(start));
  const [sources, setSources] = useState<readonly InputColumn[]>(old?.sources ?? []);
  const [value, setValue] = useState(old?.value ?? '');
  const [faults, setFaults] = useState<FormFaults>({});
  const [refusals, setRefusals] = useState(0);
  const [problem, attempt] = useAttempt();
  const body = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => leadToFault(body.current!), [refusals]);

  const props: FormProps = {
    form,
    faults,
    onChange(keys) {
      setForm((now) => ({ ...now, ...keys }));
      setFaults((now) => Object.fromEntries(Object.entries(now).filter(([key]) => !(key in keys))));
    },
  };
  /** Puts the column as the form has it `step` places further on. False if a field is refused. */
  async function apply(step = 0): Promise<boolean> {
    const found = await faultsOf(form, start, others);
    setFaults(found);
    if (Object.keys(found).length > 0) {
      setRefusals(refusals + 1);
      return false;
    }
    const next = { spec: specOf(form, start), sources, value };
    await applyColumns(session, withColumn(columns, { old, next, place: place + step, inputColumns }));
    return true;
  }
  const actionButton = (label: string, act: () => Promise<unknown>, disabled: boolean): JSX.Element => (
    <button
      type="button"
      class="small"
      disabled={disabled}
      onClick={() => void attempt(async () => (await act()) !== false && onClose())}
    >
      {label}
    </button>
  );
  return (
    <FormDialog
      title={old ? t('columns.menu', { name: start.Name }) : t('columns.add.title')}
      action={t('columns.apply')}
      onSubmit={() => apply()}
      onClose={onClose}
    >
      <div ref={body} class="stack column-form">
        <div class="column-fields">
          <TextField {...bound(props, 'Name')} label={t('columns.name')} />
          {[...sources, undefined].map((source, at) => (
            <SourceSelect
              key={at}
              label={t(at === 0 ? 'columns.source' : 'columns.joined')}
              columns={inputColumns}
              source={source}
              onChange={(next) => setSources(sources.toSpliced(at, 1, ...(next ? [next] : [])))}
            />
          ))}
          {sources.length > 1 && <TextField {...bound(props, 'Join')} label={t('columns.join')} />}
          <TextField
            label={t(sources.length > 0 ? 'columns.whenEmpty' : 'columns.value')}
            value={value}
            onChange={setValue}
          />
        </div>
        <SpecFields {...props} targets={overflowTargets(start.Name, others)} />
        <RareFields {...props} inputColumns={inputColumns} />
        {old && (
          <div class="row">
            {actionButton(t('columns.left'), () => apply(-1), place === 0)}
            {actionButton(t('columns.right'), () => apply(1), place === others.length)}
            {actionButton(
              t('columns.remove'),
              () => applyColumns(session, withoutColumn(columns, start)),
              others.length === 0,
            )}
          </div>
        )}
        {problem && <ProblemNotice problem={problem} />}
      </div>
    </FormDialog>
  );
}
