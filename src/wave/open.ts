import { InputError } from '../support/errors.js';
import { fileKind } from '../support/file-kinds.js';
import { detectEncoding, utf8Chunks } from '../support/text.js';
import { type ByteSource, openBytes } from './byte-source.js';
import { joinFiles } from './channel-files.js';
import { openCsv } from './csv.js';
import { gunzipped } from './gzip.js';
import { wholeLines } from './lines.js';
import type { OpenOptions } from './options.js';
import { seekable } from './spool.js';
import type { Waveform } from './stream.js';
import { openVcd } from './vcd.js';

const HEAD_BYTES = 1024;
const GZIP = /^1f8b/;
const ZIP = /^504b0[35]0[46]/;
/** A header block of 329 bytes, or the whole file wrapped in gzip. */
const FST = /^(?:000000000000000149|fe.{32}1f8b)/;
/** sigrok-cli prints what its output format does not take, such as analog samples, among that format's lines. */
const SIGROK_ASIDE =
  /^(?:[\w .+-]{1,32}: -?(?:[\d.]+|inf|nan) [a-zA-Z\xc2\xb5]+(?: [A-Z]+)*|META .*|FRAME-(?:BEGIN|END))$/gm;

/** Reads the header of a waveform in any supported format, told from its content. `-` is standard input. */
export async function openWaveform(path: string, options: OpenOptions = {}): Promise<Waveform> {
  return openSource(await openBytes(path, options.follow), options, path === '-' ? undefined : path);
}

/** One file, or the several in which an oscilloscope saved the channels of one capture. */
export async function openWaveforms(paths: readonly string[], options: OpenOptions = {}): Promise<Waveform> {
  if (paths.length === 1) return openWaveform(paths[0], options);
  const files: Waveform[] = [];
  try {
    for (const path of paths) files.push(await openWaveform(path, options));
    return joinFiles(files);
  } catch (error) {
    for (const file of files) await file.close();
    throw error;
  }
}

/** A waveform from any bytes. `path` is the file that holds exactly these bytes, if one does. */
export async function openSource(bytes: ByteSource, options: OpenOptions = {}, path?: string): Promise<Waveform> {
  let source = bytes;
  const startsWith = async (magic: RegExp): Promise<boolean> => magic.test((await source.peek(19)).toString('hex'));
  try {
    if (await startsWith(GZIP)) source = source.through(gunzipped(source));
    const file = source === bytes ? path : undefined;
    if (await startsWith(ZIP)) {
      const { openSigrokSession } = await import('./sigrok-session.js');
      return await openSigrokSession(source.name, await seekable(source, file), options);
    }
    if (await startsWith(FST)) {
      const { fstAsVcd } = await import('./fst.js');
      source = await fstAsVcd(source.name, await seekable(source, file));
    }
    return await openText(await asUtf8(source), options);
  } catch (error) {
    await source.close();
    throw error;
  }
}

async function asUtf8(source: ByteSource): Promise<ByteSource> {
  const { encoding, markLength } = detectEncoding(await source.peek(4), source.name);
  await source.take(markLength);
  return encoding === 'utf-8' ? source : source.through(utf8Chunks(source, encoding));
}

async function openText(text: ByteSource, options: OpenOptions): Promise<Waveform> {
  let head = await headOf(text);
  const isSigrok = head.includes('libsigrok ') || head.search(SIGROK_ASIDE) === 0;
  const source = isSigrok ? text.through(withoutAsides(text)) : text;
  head = await headOf(source);
  if (head.trim() === '' && head.length < HEAD_BYTES) throw new InputError(`${source.name}: is empty`);
  if (head.slice(0, 64).includes('\0') || /^(?:<SALEAE>|:WFMP|version https:)/.test(head)) {
    const kind = fileKind(Buffer.from(head, 'latin1')) ?? 'a binary file';
    throw new InputError(`${source.name}: is ${kind}, not an FST or a sigrok session: export VCD or CSV`);
  }
  // Blank lines are all that is left of asides, and there may be thousands.
  const start = head.trim() === '' ? (await source.peek(1 << 20)).toString('latin1') : head;
  return /^\s*\$|\$(?:var|timescale|scope)\s/.test(start) ? openVcd(source, options) : openCsv(source, options);
}

async function headOf(source: ByteSource): Promise<string> {
  return (await source.peek(HEAD_BYTES)).toString('latin1');
}

async function* withoutAsides(source: ByteSource): AsyncGenerator<Uint8Array> {
  for await (const lines of wholeLines(source)) {
    const hasAny = lines.includes(': ') || lines.includes('META') || lines.includes('FRAME');
    yield hasAny ? Buffer.from(lines.toString('latin1').replace(SIGROK_ASIDE, ''), 'latin1') : lines;
  }
}
