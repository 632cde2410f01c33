import scriptUrl from './main?worker&url';

let loaderUrl: string | undefined;

/**
 * The page's content security policy binds a blob worker but not one that is loaded from a URL. So the
 * worker is a blob that imports the real script.
 */
export function startWorker(): Worker {
  const loader = `import ${JSON.stringify(new URL(scriptUrl, document.baseURI).href)};`;
  loaderUrl ??= URL.createObjectURL(new Blob([loader], { type: 'text/javascript' }));
  return new Worker(loaderUrl, { type: 'module' });
}
