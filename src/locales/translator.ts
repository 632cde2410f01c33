import type { FindingCause } from '../engine/problems/findings';
import type { Problem } from '../engine/problems/problem';
import type english from './en';

export type MessageKey = keyof typeof english;
export type Messages = Readonly<Partial<Record<string, string>>>;
export type MessageValues = Readonly<Record<string, unknown>>;

/**
 * Puts messages into words. In a message, `{name}` is a value and `[[…]]` a part that is left out when
 * a value inside it is empty. The key `<key>.one`, where a language has it, serves a `count` of 1.
 */
export class Translator {
  constructor(
    readonly language: string,
    private readonly messages: Messages,
  ) {}

  readonly t = (key: MessageKey, values?: MessageValues): string => this.optional(key, values) ?? key;

  /** For keys that are put together at run time and may not exist. */
  optional(key: string, values: MessageValues = {}): string | undefined {
    const message = (values.count === 1 ? this.messages[`${key}.one`] : undefined) ?? this.messages[key];
    const valueOf = (name: string): string => this.format(values[name]);
    return message
      ?.replace(/\[\[(.*?)\]\]/gs, (_, part: string) =>
        [...part.matchAll(/\{(\w+)\}/g)].every(([, name]) => valueOf(name) !== '') ? part : '',
      )
      .replace(/\{(\w+)\}/g, (whole, name: string) => (name in values ? valueOf(name) : whole));
  }

  /** What happened, where, and what to do. */
  describe(problem: Problem): string {
    if ('because' in problem)
      return this.t(`problem.${problem.code}`, { ...problem, because: this.explain(problem.because) });
    const label = problem.code === 'option-without-effect' && {
      option: this.optional(`option.${problem.option}`),
    };
    return this.t(`problem.${problem.code}`, { ...problem, ...label });
  }

  /** Why something is a finding. */
  explain(cause: FindingCause): string {
    return this.t(`finding.${cause.code}`, cause);
  }

  /** The first use of `Intl` takes some 40 ms, so our own languages go without, up to one decimal. */
  formatNumber(value: number): string {
    const text = String(value);
    const isPlain = /^-?\d+(\.\d)?$/.test(text) && (this.language === 'en' || this.language === 'ja');
    return isPlain ? text.replace(/\B(?=(\d{3})+(\.|$))/g, ',') : value.toLocaleString(this.language);
  }

  private format(value: unknown): string {
    if (typeof value === 'number') return this.formatNumber(value);
    if (Array.isArray(value)) return value.map((item) => this.format(item)).join(', ');
    return typeof value === 'string' ? value : '';
  }
}
