/** Why a cell or a row is a finding. The message's key is `finding.<code>`. */
interface Causes {
  'too-many-bytes': { bytes: number; limit: number };
}

export type FindingCause = { [Code in keyof Causes]: { code: Code } & Causes[Code] }[keyof Causes];
