import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { DEFAULT_NAME_PATTERN } from '../../settings/output-name';
import { Field } from '../components/field';
import { t } from '../state/language';
import { namePattern, namePreset } from '../state/settings';
import { NamePresetDialog } from './name-preset-dialog';
import { PatternField } from './pattern-field';
import { namePresets } from './saved';

/** They have no name for `{preset}`, which would change with the language. */
const READY_PATTERNS = [
  ['namePreset.standard', DEFAULT_NAME_PATTERN],
  ['namePreset.withDate', '{name}_{yyyyMMdd}{ext}'],
  ['namePreset.withTime', '{name}_{yyyyMMdd_HHmmss}{ext}'],
] as const;

function setName(preset: string, pattern: string): void {
  batch(() => {
    namePreset.value = preset;
    namePattern.value = pattern;
  });
}

function PresetSelect(): JSX.Element {
  const choices = [
    ...READY_PATTERNS.map(([key, pattern]) => ({ label: t(key), preset: '', pattern })),
    ...namePresets.value.map(({ Name, Pattern }) => ({ label: Name, preset: Name, pattern: Pattern })),
  ];
  const chosen = choices.findIndex(
    ({ preset, pattern }) => preset === namePreset.value && pattern === namePattern.value,
  );
  return (
    <Field label={t('namePreset.label')}>
      {(control) => (
        <select
          {...control}
          value={chosen}
          onChange={(event) => {
            const { preset, pattern } = choices[Number(event.currentTarget.value)];
            setName(preset, pattern);
          }}
        >
          {choices.map(({ label }, index) => (
            <option key={index} value={index}>
              {label}
            </option>
          ))}
          {chosen < 0 && <option value={-1}>{t('namePreset.custom')}</option>}
        </select>
      )}
    </Field>
  );
}

/** The name preset and its pattern, with a live example made from `exampleFile` or its name. */
export function OutputNameField({ exampleFile }: { exampleFile?: string | { name: string } }): JSX.Element {
  const [naming, setNaming] = useState(false);
  return (
    <div class="stack tight">
      <PresetSelect />
      <PatternField
        label={t('result.name')}
        pattern={namePattern.value}
        preset={namePreset.value}
        fileName={typeof exampleFile === 'object' ? exampleFile.name : exampleFile}
        // An edited pattern is no longer the preset's, but may still need its name.
        onChange={(pattern) => setName(pattern.includes('{preset}') ? namePreset.value : '', pattern)}
      >
        {(placeholders) => (
          <details class="fold">
            <summary>{t('namePreset.more')}</summary>
            <div class="stack tight name-tools">
              {placeholders}
              <button type="button" class="small" onClick={() => setNaming(true)}>
                {t('namePreset.saveAs')}
              </button>
            </div>
          </details>
        )}
      </PatternField>
      {naming && <NamePresetDialog use onClose={() => setNaming(false)} />}
    </div>
  );
}
