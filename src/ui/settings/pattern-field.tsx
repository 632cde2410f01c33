import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { outputExtension } from '../../engine/formats/file-kind';
import { type Problem, toProblem } from '../../engine/problems/problem';
import { outputName } from '../../settings/output-name';
import { Field } from '../components/field';
import { ProblemNotice } from '../components/notice';
import { t } from '../state/language';
import { options } from '../state/settings';
import './pickers.css';

const PLACEHOLDERS = ['name', 'ext', 'preset', 'yyyyMMdd', 'yyyyMMdd_HHmmss'] as const;

/** What a pattern makes of a file's name, or of a sample's, or why it cannot be used. */
export function exampleName(
  pattern: string,
  preset: string,
  fileName = t('namePreset.sampleFile'),
): { name?: string; problem?: Problem } {
  try {
    return {
      name: outputName(pattern, fileName, { preset, extension: outputExtension(fileName, options.value) }),
    };
  } catch (error) {
    return { problem: toProblem(error) };
  }
}

interface PatternFieldProps {
  label: string;
  pattern: string;
  preset: string;
  fileName?: string;
  onChange: (pattern: string) => void;
  /** Lays out the buttons that insert placeholders. */
  children: (placeholders: JSX.Element) => ComponentChildren;
}

/** A name pattern with a live example. */
export function PatternField({
  label,
  pattern,
  preset,
  fileName,
  onChange,
  children,
}: PatternFieldProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const { name: example, problem } = exampleName(pattern, preset, fileName);
  function insert(placeholder: string): void {
    const field = input.current!;
    let [start, end] = [field.selectionStart ?? 0, field.selectionEnd ?? 0];
    // An untouched field has its caret at the end, where the extension should stay.
    if (start === pattern.length && pattern.endsWith('{ext}')) start = end = pattern.lastIndexOf('{ext}');
    field.setRangeText(placeholder, start, end, 'end');
    field.focus();
    onChange(field.value);
  }
  const help = fileName
    ? t('result.name.example', { example })
    : t('namePreset.example', { from: t('namePreset.sampleFile'), to: example });
  return (
    <>
      <Field label={label} help={example ? help : t('result.name.help')}>
        {(control) => (
          <input
            {...control}
            ref={input}
            type="text"
            spellcheck={false}
            autocomplete="off"
            aria-invalid={problem !== undefined}
            value={pattern}
            onInput={(event) => onChange(event.currentTarget.value)}
          />
        )}
      </Field>
      {problem && <ProblemNotice problem={problem} />}
      {children(
        <div class="placeholders" role="group" aria-label={t('namePreset.insert')}>
          {PLACEHOLDERS.map((name) => (
            <button key={name} type="button" class="small quiet" onClick={() => insert(`{${name}}`)}>
              <code>{`{${name}}`}</code> <span class="muted">{t(`namePreset.placeholder.${name}`)}</span>
            </button>
          ))}
        </div>,
      )}
    </>
  );
}
