// ESLint rules for the direction of imports. Type imports, re-exports and dynamic imports all count.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

function resolveImport(from, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const base = path.resolve(path.dirname(from), specifier.replace(/\?.*/, ''));
  const stem = base.replace(/\.js$/, '');
  return [base, `${stem}.ts`, `${stem}.tsx`, `${stem}.js`, path.join(base, 'index.ts')].find((file) =>
    fs.statSync(file, { throwIfNoEntry: false })?.isFile(),
  );
}

function specifierOf(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node)) return node.argument.literal;
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
    return node.arguments[0];
}

/** The project's own files that `text` imports, each with the offset of its specifier. */
function importsIn(file, text) {
  const imports = [];
  const visit = (node) => {
    const specifier = specifierOf(node);
    const target = specifier && ts.isStringLiteralLike(specifier) && resolveImport(file, specifier.text);
    if (target) imports.push({ target, offset: specifier.end - 1 });
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return imports;
}

const savedImports = new Map();
/** An editor keeps the linter running, so changes are looked for, though not at each of a run's many visits. */
const RECHECK_AFTER_MS = 2000;

function importsOnDisk(file) {
  const saved = savedImports.get(file);
  if (saved && Date.now() - saved.checked < RECHECK_AFTER_MS) return saved.imports;
  const changed = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined || !/\.(tsx?|js)$/.test(file)) return [];
  const imports = saved?.changed === changed ? saved.imports : importsIn(file, fs.readFileSync(file, 'utf8'));
  savedImports.set(file, { changed, checked: Date.now(), imports });
  return imports;
}

/** A chain of imports from `file` to `goal`. `seen` holds the files that were already searched. */
function findChain(file, goal, seen) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const { target } of importsOnDisk(file)) {
    const chain = findChain(target, goal, seen);
    if (chain) return [file, ...chain];
  }
}

/** Reports each import for which `complain` gives a message. */
function checkImports({ filename, sourceCode, report }, complain) {
  return {
    Program() {
      for (const { target, offset } of importsIn(filename, sourceCode.text)) {
        const message = complain(target);
        if (message) report({ loc: sourceCode.getLocFromIndex(offset), message });
      }
    },
  };
}

const noCircles = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const seen = new Set();
    return checkImports(context, (target) => {
      const chain = findChain(target, context.filename, seen);
      if (!chain) return undefined;
      seen.clear();
      const names = [context.filename, ...chain].map((file) => path.relative(context.cwd, file));
      return `Imports run in a circle: ${names.join(' → ')}`;
    });
  },
};

/**
 * Each option is `{ folder, orders }`. An order lists the folder's parts from top to bottom, with parts of one
 * level in a list of their own. A part may import another if some order has that one on its level or below.
 */
const order = {
  meta: { type: 'problem', schema: { type: 'array' } },
  create(context) {
    return checkImports(context, (target) => {
      for (const { folder, orders } of context.options) {
        const [from, to] = [context.filename, target].map(
          (file) => path.relative(folder, file).split(path.sep)[0],
        );
        if (from === '..' || to === '..' || from === to) continue;
        const levelOf = (part, levels) => levels.findIndex((level) => [level].flat().includes(part));
        const name = (part) => `${path.basename(folder)}/${part}`;
        const unlisted = [from, to].find((part) => orders.every((levels) => levelOf(part, levels) < 0));
        if (unlisted) return `Give ${name(unlisted)} its place in the order in eslint.config.js.`;
        if (
          !orders.some((levels) => levelOf(from, levels) >= 0 && levelOf(from, levels) <= levelOf(to, levels))
        )
          return `${name(from)} may not import ${name(to)}: see the order in eslint.config.js.`;
      }
    });
  },
};

export default { rules: { 'no-circles': noCircles, order } };
