import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { toProblem } from '../../engine/problems/problem';
import type { Branch } from '../../engine/record/zengin-report';
import {
  DEFAULT_CHOICES,
  type Office,
  OFFICE_ACCOUNT_TYPES,
  officeNameOf,
  readOffice,
  STYLE_CHOICES,
} from '../../engine/zengin/office';
import { DATE, FIELD_CODES } from '../../engine/zengin/records';
import { type ControlAttributes, Field, SelectField } from '../components/field';
import { ProblemNotice } from '../components/notice';
import { optionalText, t } from '../state/language';
import { chosenOptions, options, setOption } from '../state/settings';
import { FORM_ID, withDate } from './state';
import './zengin.css';

type Setting = keyof typeof STYLE_CHOICES;

interface FormProps {
  date: Signal<string>;
  /** The names for the office's codes, once they have been looked up. */
  branch?: Branch | undefined;
}

function labelOf(name: string): string {
  const isDebit = options.value.table?.zengin === '91';
  return (
    (isDebit ? optionalText(`zengin.debit.${name}`) : undefined) ??
    optionalText(`zengin.value.${name}`) ??
    name
  );
}

/** It replaces the value under any of its names. */
function setValue(name: string, value: string): void {
  const others = Object.entries(chosenOptions.peek().set ?? {}).filter(
    ([key]) => (officeNameOf(key) ?? key) !== name,
  );
  setOption('set', { ...Object.fromEntries(others), [name]: value });
}

/** As she typed it, with its spaces. */
function typedValue(name: string): string {
  return Object.entries(options.value.set).findLast(([key]) => officeNameOf(key) === name)?.[1] ?? '';
}

function TextValue({
  name,
  office,
  listed,
}: {
  name: string;
  office: Office;
  listed?: string | undefined;
}): JSX.Element {
  const [fault, given, written] = [office.faults.get(name), office.given[name] ?? '', office.header[name]];
  const isCode = !name.endsWith('名');
  const note = [written !== given && written, listed].filter(Boolean).join(' ');
  return (
    <Field
      label={labelOf(name)}
      help={
        fault ? <strong class="bank-fault">{t(`finding.${fault.cause.code}`, fault.cause)}</strong> : note
      }
    >
      {(control) => (
        <input
          {...control}
          type="text"
          inputMode={isCode ? 'numeric' : undefined}
          autocomplete="off"
          required={isCode || name === '委託者名'}
          aria-invalid={fault && true}
          value={typedValue(name)}
          onInput={(event) => setValue(name, event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

function AccountType({ code, ...control }: ControlAttributes & { code: string }): JSX.Element {
  return (
    <select
      {...control}
      required
      value={code}
      onChange={(event) => setValue('仕向預金種目', event.currentTarget.value)}
    >
      {code === '' && <option value="" />}
      {Object.values(OFFICE_ACCOUNT_TYPES).map((type) => (
        <option key={type} value={type}>
          {t(`zengin.accountType.${type}`)}
        </option>
      ))}
    </select>
  );
}

/** What banks disagree on: the file's own settings, and the default values of three columns. */
function BankSettings({ office }: { office: Office }): JSX.Element {
  const { set, table } = options.value;
  const ofFile = (Object.keys(STYLE_CHOICES) as Setting[]).map((name) => ({
    ...{ name, values: Object.keys(STYLE_CHOICES[name]) },
    value: office.given[name] || DEFAULT_CHOICES[name],
  }));
  const ofColumns = table!.columns!.flatMap(({ Name: name, Value = '' }) => {
    const values = name === '手形交換所番号' ? ['0000', ''] : FIELD_CODES[name];
    return values ? { name, values, value: set[name] ?? Value } : [];
  });
  return (
    <details class="fold">
      <summary>{t('zengin.settings')}</summary>
      <div class="bank-fields">
        {['仕向銀行名', '仕向支店名'].map((name) => (
          <TextValue key={name} name={name} office={office} />
        ))}
        {[...ofFile, ...ofColumns].map(({ name, values, value }) => (
          <SelectField
            key={name}
            label={labelOf(name)}
            value={value}
            values={[...new Set([...values, value])]}
            labelOf={(choice) =>
              optionalText(`zengin.choice.${name}.${choice || '空白'}`) ??
              optionalText(`zengin.choice.${choice || '空白'}`) ??
              choice
            }
            onChange={(choice) => setValue(name, choice)}
          />
        ))}
      </div>
    </details>
  );
}

function Fields({ date, branch, office }: FormProps & { office: Office }): JSX.Element {
  const { header } = office;
  // What her profile holds is out of the way, and nothing folds while she types.
  const [startsOpen] = useState(() => readOffice(withDate(options.peek(), '0101')).problem !== undefined);
  const isLookedUp = branch?.bankCode === header.仕向銀行番号 && branch.branchCode === header.仕向支店番号;
  const listed = (code: string, name: string | null | undefined): string | undefined =>
    isLookedUp && code && header.仕向銀行番号 ? (name ?? t('zengin.unlisted')) : undefined;
  return (
    <div id={FORM_ID} class="stack tight">
      <Field label={labelOf(DATE)} help={t('zengin.date.help')}>
        {(control) => (
          <input
            {...control}
            type="date"
            max="9999-12-31"
            required
            value={date.value}
            onInput={(event) => (date.value = event.currentTarget.value)}
          />
        )}
      </Field>
      <details class="fold" open={startsOpen}>
        <summary>{t('zengin.officeValues', { name: header.委託者名 })}</summary>
        <div class="bank-fields">
          <TextValue name="委託者コード" office={office} />
          <TextValue name="委託者名" office={office} />
          <TextValue
            name="仕向銀行番号"
            office={office}
            listed={listed(header.仕向銀行番号, branch?.bankName)}
          />
          <TextValue
            name="仕向支店番号"
            office={office}
            listed={listed(header.仕向支店番号, branch?.branchName)}
          />
          <Field label={labelOf('仕向預金種目')}>
            {(control) => <AccountType {...control} code={header.仕向預金種目} />}
          </Field>
          <TextValue name="仕向口座番号" office={office} />
        </div>
      </details>
      <BankSettings office={office} />
    </div>
  );
}

/** The values of a bank file's header. All but the date are among the options, and so go into a profile. */
export function OfficeForm(props: FormProps): JSX.Element | null {
  if (!options.value.table?.zengin) return null;
  let office: Office;
  try {
    office = readOffice(withDate(options.value, props.date.value));
  } catch (error) {
    return <ProblemNotice problem={toProblem(error)} />;
  }
  return <Fields key={options.value.destination} {...props} office={office} />;
}
