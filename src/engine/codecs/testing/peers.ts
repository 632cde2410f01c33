/** Python's codecs and glibc's iconv, asked about one code at a time, and npm packages in the same form. */
import { execFileSync, spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { canTestWith } from '../../testing/programs';
import { toHex } from './codes';
import { lite, type Oracle } from './oracles';

/** The interpreter itself, since a version manager's wrapper is slow to start. */
const PYTHON = spawnSync('python3', ['-c', 'import sys; print(sys.executable)'], {
  encoding: 'utf8',
}).stdout?.trim();
export const hasPython = canTestWith('python3', Boolean(PYTHON));

/** The iconv command skips invalid codes unevenly, so this calls the C library for each. */
const SCRIPT = `
import ctypes, json, sys
tool, label, task = sys.argv[1:]
def iconv(source, target):
    libc = ctypes.CDLL(None)
    libc.iconv_open.restype = ctypes.c_void_p
    handle = ctypes.c_void_p(libc.iconv_open(target.encode(), source.encode()))
    assert handle.value != ctypes.c_void_p(-1).value, label
    buffer = ctypes.create_string_buffer(64)
    start, left, to, room = ctypes.c_char_p(), ctypes.c_size_t(), ctypes.c_void_p(), ctypes.c_size_t()
    refs = [ctypes.byref(value) for value in (start, left, to, room)]
    def convert(data):
        start.value, left.value, to.value, room.value = data, len(data), ctypes.addressof(buffer), 64
        failed = libc.iconv(handle, *refs) < 0
        libc.iconv(handle, None, None, *refs[2:])
        if failed: raise ValueError
        return buffer[:64 - room.value]
    return convert
if tool == 'glibc':
    to_utf8, from_utf8 = iconv(label, 'UTF-8'), iconv('UTF-8', label)
    read, write = lambda code: to_utf8(code).decode(), lambda text: from_utf8(text.encode())
else:
    read, write = lambda code: code.decode(label), lambda text: text.encode(label)
def answer(item):
    try:
        if task == 'read': return read(bytes.fromhex(item))
        code = write(item)
        return code.hex() if read(code) == item else ''
    except ValueError: return ''
print(json.dumps([answer(item) for item in json.loads(sys.stdin.buffer.read())]))`;

function throughPython(tool: 'python' | 'glibc'): Required<Oracle> {
  const ask = (label: string, task: string, items: string[]): (string | undefined)[] => {
    const options = { input: JSON.stringify(items), encoding: 'utf8', maxBuffer: 1 << 26 } as const;
    const answers: string[] = JSON.parse(
      execFileSync(PYTHON, ['-S', '-c', SCRIPT, tool, label, task], options),
    );
    return answers.map((answer) => answer || undefined);
  };
  return {
    read: (label, codes) => ask(label, 'read', codes.map(toHex)),
    write: (label, characters) => ask(label, 'write', characters),
  };
}

type CodePages = Record<string, { dec: (string | undefined)[]; enc: Record<string, number | undefined> }>;
const codePages = (): CodePages => createRequire(import.meta.url)('codepage');

const codepage: Required<Oracle> = {
  read(label, codes) {
    const { dec } = codePages()[label];
    return codes.map((code) => dec[parseInt(toHex(code), 16)]?.replace('\ufffd', '') || undefined);
  },
  write(label, characters) {
    const { enc } = codePages()[label];
    return characters.map((character) => enc[character]?.toString(16).padStart(2, '0'));
  },
};

export const PEERS = {
  python: throughPython('python'),
  glibc: throughPython('glibc'),
  'iconv-lite': lite as Required<Oracle>,
  codepage,
};
