/** The ZIP of an .xlsx as Open Packaging Conventions see it: parts, and relations between them. */
import type { Gunzip, Progress } from '../../../io';
import { ProblemError } from '../../../problems/problem';
import { type ZipEntry, ZipReader } from '../../../zip/reader';
import { damaged, MAX_STREAMED_MIB, MAX_UNPACKED_MIB, parsing, type SheetProgress, tooLarge } from '../book';
import { PartReading } from './part-reading';
import { XmlScanner } from '../xml-scanner';

export interface Relation {
  id: string | undefined;
  /** The last word of the type in lower case, which strict and transitional OOXML share. */
  type: string | undefined;
  path: string;
}

/** Is called whenever the scanner has more, and takes all of its tags. */
export type TagReader = (xml: XmlScanner) => void;

function nameOf(entry: ZipEntry): string {
  return new TextDecoder().decode(entry.name);
}

function resolvePath(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (/^[\\/]/.test(target) ? target : folder + target).split(/[\\/]/)) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** Part names ignore case, and writers differ in where they escape them. */
function keyOf(path: string): string {
  const plain = resolvePath('', path);
  try {
    return decodeURIComponent(plain).toLowerCase();
  } catch {
    return plain.toLowerCase();
  }
}

export class Package {
  private readonly zip: ZipReader;
  private readonly entries: Map<string, ZipEntry>;
  private readonly checked = new Set<ZipEntry>();

  constructor(
    readonly file: string,
    bytes: Uint8Array,
    gunzip?: Gunzip,
  ) {
    this.zip = new ZipReader(
      bytes,
      {
        maxUnpackedBytes: MAX_STREAMED_MIB * 2 ** 20,
        errorFor(fault, entry) {
          if (fault === 'truncated') return new ProblemError({ code: 'workbook-truncated', file });
          return fault === 'damaged'
            ? damaged(file, entry && nameOf(entry))
            : tooLarge(file, MAX_STREAMED_MIB);
        },
      },
      gunzip,
    );
    if (this.zip.entries.some(({ encrypted }) => encrypted))
      throw new ProblemError({ code: 'workbook-encrypted', file });
    this.entries = new Map(this.zip.entries.map((entry) => [keyOf(nameOf(entry)), entry]));
  }

  /** Unpacked, and 0 for a part that is absent. */
  sizeOf(path: string): number {
    return this.entries.get(keyOf(path))?.size ?? 0;
  }

  /** Refuses a part that is too large for its content to be held. */
  checkHeldSize(path: string): void {
    if (this.sizeOf(path) > MAX_UNPACKED_MIB << 20) throw tooLarge(this.file);
  }

  /** Starts to read a part whose content is held. */
  start(path: string, read: TagReader, progress?: Progress): PartReading {
    this.checkHeldSize(path);
    const [entry, take] = this.open(path, read);
    return new PartReading(this.zip, entry, take, progress);
  }

  /** Calls `visit` at each opening tag of a small part. */
  eachElement(path: string, visit: (xml: XmlScanner) => void, progress?: Progress): void {
    const read: TagReader = (xml) => {
      while (xml.next()) if (xml.opens) visit(xml);
    };
    const reading = this.start(path, read, progress);
    while (reading.step());
  }

  /** Reads a part of any size, a chunk at each step. The last step gives true, once the whole is checked. */
  async *stream(path: string, read: TagReader, progress: SheetProgress): AsyncGenerator<boolean> {
    const [entry, take] = this.open(path, read);
    let length = 0;
    for await (const chunk of this.zip.stream(entry, { signal: progress.signal })) {
      take(chunk);
      yield false;
      progress.onProgress?.((length += chunk.length) / entry.size);
    }
    take();
    yield true;
  }

  /** Checks the entries that nothing has read, such as pictures and other sheets. */
  async checkRest({ signal }: SheetProgress): Promise<void> {
    for (const entry of this.zip.entries) {
      if (this.checked.has(entry)) continue;
      const chunks = this.zip.stream(entry, { signal });
      while (!(await chunks.next()).done);
      this.checked.add(entry);
    }
  }

  /** Of a part, or with an empty path of the package. */
  relationsOf(path: string): Relation[] {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const list = `${folder}_rels/${path.slice(folder.length)}.rels`;
    const relations: Relation[] = [];
    if (this.sizeOf(list) === 0) return relations;
    this.eachElement(list, (xml) => {
      if (xml.name !== 'Relationship') return;
      const target = xml.attribute('Target') ?? '';
      // Some writers give a path from the root without its slash.
      const paths = [resolvePath(folder, target), resolvePath('', target)];
      relations.push({
        id: xml.attribute('Id'),
        type: xml.attribute('Type')?.split('/').at(-1)?.toLowerCase(),
        path: paths.find((one) => this.sizeOf(one) > 0) ?? paths[0],
      });
    });
    return relations;
  }

  private open(path: string, read: TagReader): [entry: ZipEntry, take: (chunk?: Uint8Array) => void] {
    const entry = this.entries.get(keyOf(path));
    if (!entry) throw damaged(this.file, path);
    const xml = new XmlScanner();
    const take = (chunk?: Uint8Array): void =>
      parsing(this.file, path, () => {
        xml.write(chunk);
        read(xml);
        if (chunk) return;
        xml.end();
        this.checked.add(entry);
      });
    return [entry, take];
  }
}
