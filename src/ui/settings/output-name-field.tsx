import type { JSX } from 'preact';
import { outputExtension } from '../../engine/formats/file-kind';
import { type Problem, toProblem } from '../../engine/problems/problem';
import { outputName } from '../../settings/output-name';
import { Field } from '../components/field';
import { ProblemNotice } from '../components/notice';
import { t } from '../state/language';
import { namePattern, namePreset, options } from '../state/settings';

/** What the current pattern makes of a file's name, or why it cannot be used. */
export function exampleName(fileName: string): { name?: string; problem?: Problem } {
  try {
    const context = { preset: namePreset.value, extension: outputExtension(fileName, options.value) };
    return { name: outputName(namePattern.value, fileName, context) };
  } catch (error) {
    return { problem: toProblem(error) };
  }
}

/** The name pattern with a live example, made from `exampleFile` or its name. */
export function OutputNameField({ exampleFile }: { exampleFile?: string | { name: string } }): JSX.Element {
  const fileName = typeof exampleFile === 'object' ? exampleFile.name : exampleFile;
  const { name, problem } = exampleName(fileName ?? 'sample.csv');
  return (
    <>
      <Field
        label={t('result.name')}
        help={name && fileName ? t('result.name.example', { example: name }) : t('result.name.help')}
      >
        {(control) => (
          <input
            {...control}
            type="text"
            spellcheck={false}
            autocomplete="off"
            aria-invalid={problem !== undefined}
            value={namePattern.value}
            onInput={(event) => (namePattern.value = event.currentTarget.value)}
          />
        )}
      </Field>
      {problem && <ProblemNotice problem={problem} />}
    </>
  );
}
