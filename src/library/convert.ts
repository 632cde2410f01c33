import { startConversion } from '../engine/convert/conversion';
import { HEAD_BYTES, openInput } from '../engine/convert/input';
import type { Conversion } from '../engine/convert/reporting';
import { refusalOf, RefusedError } from '../engine/convert/run';
import type { ConvertOptions } from '../engine/options';
import { preparePlan } from '../engine/convert/plan';
import type { Change as EngineChange } from '../engine/record/report';
import { isWorkbook } from '../engine/formats/file-kind';
import { ByteCollector, bytesSource } from '../engine/io';
import { ProblemError } from '../engine/problems/problem';
import type { Rule } from '../engine/rules/rule';
import { markInvalidBytes } from '../engine/text/strings';
import { convertSource } from '../jobs/run';
import { BUILTIN_DESTINATIONS, loadBuiltinDestination } from '../settings/builtin-destinations';
import { destinationLayer } from '../settings/destination';
import { checkDestination } from '../settings/destination-file';
import { mergeLayers, type OptionLayer } from '../settings/option-layers';
import { readOption } from '../settings/option-values';
import { readRuleFile } from '../settings/rule-file';
import { nameOfFile, toBytes } from './bytes';
import { inWords } from './failure';
import type { Change, Input, Options, Result, StreamOptions } from './types';

type Controller = TransformStreamDefaultController<Uint8Array>;

const PUBLIC_OPTIONS = [
  ...['inputEncoding', 'outputEncoding', 'fallback', 'format', 'delimiter', 'newline'],
  ...['bom', 'onInvalid', 'builtin', 'strict', 'sheet'],
  ...['map', 'set', 'headerRow', 'skipLines', 'skipHidden', 'keepHidden'],
] as (keyof Options & keyof ConvertOptions)[];

async function layerOfDestination({ destination: given }: Options): Promise<OptionLayer> {
  if (given === undefined) return {};
  if (typeof given !== 'string') return destinationLayer(await checkDestination(given, 'destination'));
  const builtin = await loadBuiltinDestination(given);
  if (builtin) return destinationLayer(builtin);
  throw new ProblemError({
    code: 'destination-not-found',
    name: given,
    folder: '',
    known: BUILTIN_DESTINATIONS,
  });
}

/** Checks what a program passes as strictly as what a person types. */
async function readSettings(given: Options): Promise<{ options: ConvertOptions; rules: Rule[] }> {
  const chosen = PUBLIC_OPTIONS.filter((key) => given[key] !== undefined).map(
    (key) => [key, readOption(key, given[key], key)] as const,
  );
  const rules = given.rules
    ? await readRuleFile('rules.json', new TextEncoder().encode(JSON.stringify(given.rules)))
    : [];
  return {
    options: mergeLayers([await layerOfDestination(given), Object.fromEntries(chosen)]).options,
    rules,
  };
}

function publicChange({ line, column, field, kind, before, after, reason }: EngineChange): Change {
  return {
    line,
    column,
    field,
    kind,
    before: markInvalidBytes(before),
    after: markInvalidBytes(after),
    reason,
  };
}

export async function convertBytes(input: Input, given: Options): Promise<Result> {
  const [output, log] = [new ByteCollector(), new ByteCollector()];
  const changes: Change[] = [];
  const report = await convertSource({
    ...(await readSettings(given)),
    source: {
      ...bytesSource(given.fileName ?? nameOfFile(input) ?? 'input', await toBytes(input)),
      passwords: given.password ? [given.password] : [],
    },
    output: output.write,
    log: log.write,
    onChange: (change) => changes.push(publicChange(change)),
  });
  return {
    bytes: output.bytes(),
    inputEncoding: report.input.encoding,
    changes,
    log: log.bytes(),
    warnings: report.warnings.map(inWords),
    ...(report.zengin && { zengin: report.zengin }),
  };
}

/** Holds the first bytes back until the BOM, the delimiter and any declaration can be read from them. */
export function streamTransformer(given: StreamOptions): {
  transform: (chunk: Input, controller: Controller) => Promise<void>;
  flush: (controller: Controller) => Promise<void>;
} {
  const head = new ByteCollector();
  let running: { conversion: Conversion; options: ConvertOptions } | undefined;

  async function start(controller: Controller): Promise<NonNullable<typeof running>> {
    const { options, rules } = await readSettings(given);
    const name = given.fileName ?? 'input';
    const isBook = await isWorkbook(bytesSource(name, head.bytes()));
    if (options.inputEncoding === 'auto' || isBook) {
      const second = isBook ? name : 'inputEncoding auto';
      throw new ProblemError({ code: 'options-conflict', first: 'createConvertStream', second });
    }
    // A bank file's totals are checked before its first row is given out.
    if (options.format === 'zengin')
      throw new ProblemError({
        code: 'options-conflict',
        first: 'createConvertStream',
        second: 'format zengin',
      });
    const plan = await preparePlan(options, rules);
    const bytes = head.bytes();
    const conversion = await startConversion(
      plan,
      await openInput(bytesSource(name, bytes), options, plan, {}),
      {
        output: (part) => controller.enqueue(part.slice()),
        onChange: (change) => given.onChange?.(publicChange(change)),
      },
    );
    conversion.write(bytes);
    return { conversion, options };
  }

  return {
    async transform(input, controller) {
      const chunk = await toBytes(input);
      if (running) return running.conversion.write(chunk);
      head.write(chunk);
      if (head.length >= HEAD_BYTES) running = await start(controller);
    },
    async flush(controller) {
      const { conversion, options } = running ?? (await start(controller));
      const report = conversion.end();
      for (const warning of report.warnings) given.onWarning?.(inWords(warning));
      const refusal = refusalOf(report, options);
      if (refusal) throw new RefusedError(refusal, report);
    },
  };
}
