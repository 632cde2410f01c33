import { useEffect, useState } from 'preact/hooks';
import type { ConvertOptions } from '../../engine/options';
import { runInWorker } from '../../workers/bridge';
import type { Advice } from '../../workers/features/rules';
import { options } from '../state/settings';

const known = new WeakMap<ConvertOptions, Map<string, Promise<Advice>>>();
/** The rows on screen ask together, and one request at a time keeps the tables in one worker. */
let gathering: { options: ConvertOptions; texts: string[]; answers: Promise<Advice[]> } | undefined;
let previous: Promise<unknown> = Promise.resolve();

function ask(current: ConvertOptions, text: string): Promise<Advice> {
  if (gathering?.options !== current) {
    const texts: string[] = [];
    const answers = previous.then(() => {
      if (gathering?.texts === texts) gathering = undefined;
      return runInWorker('rules', 'advise', { options: current, texts });
    });
    previous = answers.catch(() => {});
    gathering = { options: current, texts, answers };
  }
  const index = gathering.texts.push(text) - 1;
  return gathering.answers.then((answers) => answers[index]);
}

/** The suggestions for a text that fell back, under the current options. */
export function adviceFor(text: string): Promise<Advice> {
  const current = options.peek();
  const byText = known.get(current) ?? new Map<string, Promise<Advice>>();
  known.set(current, byText);
  if (!byText.has(text)) {
    const asked = ask(current, text);
    byText.set(text, asked);
    asked.catch(() => byText.delete(text));
  }
  return byText.get(text)!;
}

/** Undefined until it is known. A failure shows when the person tries to decide, which asks again. */
export function useAdvice(text: string): Advice | undefined {
  const [answer, setAnswer] = useState<{ text: string; advice: Advice }>();
  useEffect(() => {
    let wanted = true;
    adviceFor(text).then(
      (advice) => wanted && setAnswer({ text, advice }),
      () => {},
    );
    return () => (wanted = false);
  }, [text, options.value]);
  return answer?.text === text ? answer.advice : undefined;
}
