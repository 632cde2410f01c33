/** RE2's `\s` is ASCII alone, where people who write one mean the full-width space too. */
function withWideSpaces(pattern: string): string {
  const widen = (part: string): string =>
    part.startsWith('[')
      ? part.replace(/\\./gs, (escape) => (escape === '\\s' ? '\\s\\p{Zs}' : escape))
      : ({ '\\s': '[\\s\\p{Zs}]', '\\S': '[^\\s\\p{Zs}]' }[part] ?? part);
  return pattern.replace(/\\.|\[(?:\\.|[^\\\]])*\]/gs, widen);
}

/**
 * Compiles a column's `Pattern`, which must match all of a value, and throws if it cannot. RE2 takes time in
 * proportion to the text whatever the pattern, where the host's own engine can take for ever. It has no
 * look-around and no back-references.
 */
export async function compilePattern(pattern: string): Promise<(text: string) => boolean> {
  const { RE2JS } = await import('re2js');
  const inRe2 = RE2JS.translateRegExp(withWideSpaces(pattern).replace(/(?<=\\[pP]\{)(?:Script|sc)=/g, ''));
  const compiled = RE2JS.compile(inRe2);
  return (text) => compiled.testExact(text);
}
