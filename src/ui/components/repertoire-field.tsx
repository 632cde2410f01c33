import type { JSX } from 'preact';
import { runInWorker } from '../../workers/bridge';
import { Job } from '../state/job';
import { t } from '../state/language';
import { chosenOptions, options } from '../state/settings';
import { EncodingSelect } from './encoding-select';
import { Field } from './field';
import { FileButton } from './file-drop';
import { JobStatus } from './job-status';

const readJob = new Job<string>();

function restrict(repertoire: string, repertoireCharacters = ''): void {
  readJob.reset();
  chosenOptions.value = { ...chosenOptions.value, repertoire, repertoireCharacters };
}

async function restrictToFile([file]: File[]): Promise<void> {
  const characters = await readJob.start((control) => runInWorker('repertoire', 'read', file, control));
  if (characters) restrict(file.name, characters);
}

/** The restricted character set: another encoding's, or the characters in a text file. */
export function RepertoireField(): JSX.Element {
  const { repertoire, repertoireCharacters } = options.value;
  const listed = [...repertoireCharacters].length;
  return (
    <div class="stack tight">
      <Field
        label={t('option.repertoire')}
        help={
          listed > 0
            ? t('repertoire.listed', { file: repertoire, count: listed })
            : t('option.repertoire.help')
        }
      >
        {(control) => (
          <EncodingSelect {...control} blank="" offersSets value={repertoire} onChange={restrict} />
        )}
      </Field>
      <div class="row">
        <FileButton
          class="small"
          label={t('repertoire.choose')}
          onFiles={(files) => void restrictToFile(files)}
        />
      </div>
      <JobStatus job={readJob} label={t('repertoire.reading')} />
    </div>
  );
}
