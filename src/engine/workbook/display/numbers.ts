/** The shortest decimal that reads back as the value, never in E notation. */
export function storedNumber(value: number): string {
  const text = String(value);
  const [, sign, first, rest = '', power] =
    (text.includes('e') && /^(-?)(\d)\.?(\d+)?e(.+)$/.exec(text)) || [];
  if (power === undefined) return text;
  const exponent = Number(power);
  return exponent < 0
    ? `${sign}0.${'0'.repeat(-exponent - 1)}${first}${rest}`
    : `${sign}${first}${rest.padEnd(exponent, '0')}`;
}

/** Excel's 15 significant digits. A whole number that is stored exactly keeps a 16th, as in a card number. */
export function generalNumber(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  const rounded = Number(value.toPrecision(15));
  return storedNumber(Number.isFinite(rounded) ? rounded : value);
}

/** Whether `shown` lacks some of the value's digits. Binary noise does not count. */
export function losesDigits(value: number, shown: string): boolean {
  const fraction = /(?:(\d+) +)?(\d+) *\/ *(\d+)/.exec(shown);
  if (fraction) {
    const [, whole = 0, numerator, denominator] = fraction;
    const meant = Number(whole) + Number(numerator) / Number(denominator);
    if (generalNumber(meant) === generalNumber(Math.abs(value))) return false;
  }
  const exact = Number.isInteger(value) ? storedNumber(value) : generalNumber(value);
  const significant = exact.replace(/\D/g, '').replace(/^0+|0+$/g, '');
  return !shown.replace(/E[+-]\d+|\D/gi, '').includes(significant);
}

/** Whether a negative number's text reads as a positive one. Brackets and triangles are signs in accounts. */
export function lacksSign(shown: string): boolean {
  return (
    /[1-9１-９一二三四五六七八九十百千壱弐参伍]/.test(shown) &&
    !/[-−－‐–▲△▼▽]|マイナス|[(（][^)）]*[\d０-９]/.test(shown)
  );
}
