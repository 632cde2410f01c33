/**
 * Compiles a column's `Pattern`, which must match all of a value, and throws if it cannot. RE2 takes time in
 * proportion to the text whatever the pattern, where the host's own engine can take for ever. It has no
 * look-around and no back-references.
 */
export async function compilePattern(pattern: string): Promise<(text: string) => boolean> {
  const { RE2JS } = await import('re2js');
  const inRe2 = RE2JS.translateRegExp(pattern.replace(/(?<=\\[pP]\{)(?:Script|sc)=/g, ''));
  const compiled = RE2JS.compile(inRe2);
  return (text) => compiled.testExact(text);
}
