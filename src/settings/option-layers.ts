import { type ConvertOptions, DEFAULT_OPTIONS } from '../engine/options';

type OptionKey = keyof ConvertOptions;

/** The options that were chosen in one place, such as a profile or the flags. A default value is a choice too. */
export type OptionLayer = Readonly<Partial<ConvertOptions>>;

/** Several options can stand for one choice. A layer with any of `keys` drops `replaces` from those below it. */
const JOINT_CHOICES: readonly { keys: readonly OptionKey[]; replaces: readonly OptionKey[] }[] = [
  {
    // A second encoding is tried before the fallback, so choosing one leaves the fallback below in force.
    keys: ['fallback', 'fallbackText', 'fallbackBytes'],
    replaces: ['fallbackText', 'fallbackBytes', 'fallbackEncoding'],
  },
  { keys: ['skipHidden', 'keepHidden'], replaces: ['skipHidden', 'keepHidden'] },
  { keys: ['repertoire'], replaces: ['repertoireCharacters'] },
];

export interface MergedLayers {
  options: ConvertOptions;
  /** Only what some layer chose, which tells a chosen `[U+XXXX]` from the default one. */
  chosen: OptionLayer;
}

/** Each layer overrides those before it, and the first overrides the defaults. Undefined is no choice. */
export function mergeLayers(layers: readonly OptionLayer[]): MergedLayers {
  const chosen: Partial<ConvertOptions> = {};
  for (const layer of layers) {
    for (const { keys, replaces } of JOINT_CHOICES)
      if (keys.some((key) => layer[key] !== undefined)) for (const key of replaces) delete chosen[key];
    const given = Object.entries(layer).filter(([, value]) => value !== undefined);
    // A flag adds to a profile's pairs, and replaces only those of the same name.
    const pairs = (['map', 'set'] as const)
      .filter((key) => layer[key])
      .map((key) => [key, { ...chosen[key], ...layer[key] }]);
    Object.assign(chosen, Object.fromEntries([...given, ...pairs]));
  }
  const fallbackChosen = Boolean(
    chosen.fallback ?? (chosen.fallbackText || chosen.fallbackBytes || chosen.fallbackEncoding),
  );
  return { options: { ...DEFAULT_OPTIONS, ...chosen, fallbackChosen }, chosen };
}
