import { codeOf, type ColumnType, isScientific } from './type';

/** A code, such as an employee's number. Its leading zeros count. */
export const digits: ColumnType = {
  takesLength: true,
  reader:
    ({ Length: limit }) =>
    (shown, stored) => {
      const text = codeOf(shown, stored);
      if (stored?.kind === 'date' || !/^\d+$/.test(text)) {
        if (isScientific(text)) return { cause: { code: 'lost-digits' } };
        const suggestion =
          !stored && /^\d+(([- ,]\d+)+|\.0)$/.test(text) ? text.replace(/\.0|\D/g, '') : undefined;
        return { cause: { code: 'not-digits' }, suggestion };
      }
      if (limit === undefined) return { text };
      if (text.length > limit) return { cause: { code: 'too-many-digits', length: text.length, limit } };
      return { text: text.padStart(limit, '0') };
    },
};
