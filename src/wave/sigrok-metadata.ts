import type { Entry } from 'yauzl';
import { sum } from '../support/collections.js';
import { InputError } from '../support/errors.js';
import { decodeText } from '../support/text.js';
import { splitRange } from './bits.js';
import { ByteSource } from './byte-source.js';
import { LIMITS } from './limits.js';
import { listSome, quote } from './messages.js';
import type { SignalInfo } from './stream.js';
import type { ZipArchive } from './zip.js';

/** A run of samples: all the logic channels, or one analog channel. */
export interface Track {
  readonly members: readonly Entry[];
  readonly sampleBytes: number;
  readonly samples: number;
  /** For logic, each channel's bit in a sample. An analog track has one channel and no bit. */
  readonly probes: readonly { readonly channel: number; readonly bit?: number }[];
}

interface SigrokSession {
  readonly rate?: string;
  readonly signals: readonly SignalInfo[];
  readonly tracks: readonly Track[];
}

const MAX_SAMPLE_BYTES = 128;
const FLOAT_BYTES = 4;

/** Other programs' ZIP files that users may take for a capture, by a member that gives them away. */
const LOOKALIKES: Readonly<Record<string, string>> = {
  '[Content_Types].xml': 'a spreadsheet workbook: save it as CSV',
  'content.xml': 'a spreadsheet workbook: save it as CSV',
  'meta.json': 'a Saleae Logic session: export its raw data as CSV',
  header: 'a DSView session: export it as CSV or VCD',
  'waveform.csv': 'a Vivado ILA archive: unzip it and give its waveform.csv',
};

export async function readSession(zip: ZipArchive): Promise<SigrokSession> {
  const refuse = (problem: string): InputError => new InputError(`${zip.name}: ${problem}`);
  const device = await deviceSection(zip);
  const signals: SignalInfo[] = [];
  const tracks: Track[] = [];
  const addTrack = (stem: string, sampleBytes: number, probes: Track['probes']): void => {
    const members = numberedMembers(zip, stem);
    const size = sum(members, ({ uncompressedSize }) => uncompressedSize);
    if (size === 0) throw refuse(`holds no samples in ${quote(stem)}`);
    if (size % sampleBytes !== 0) throw refuse(`${quote(stem)} is cut off inside a sample`);
    tracks.push({ members, sampleBytes, samples: size / sampleBytes, probes });
  };
  const numbered = (prefix: string): [number, string][] =>
    [...device]
      .filter(([key]) => new RegExp(`^${prefix}\\d{1,9}$`).test(key))
      .map(([key, label]) => [Number(key.slice(prefix.length)), label]);

  const unitSize = Number(device.get('unitsize'));
  const probes = numbered('probe').map(([number, label]) => {
    if (!(Number.isInteger(unitSize) && unitSize <= MAX_SAMPLE_BYTES && number >= 1 && number <= unitSize * 8)) {
      throw refuse(
        `probe${number} does not fit the unitsize of ${quote(device.get('unitsize') ?? '')} in its metadata`,
      );
    }
    const channel = signals.length;
    signals.push({ ...splitRange(label || `probe${number}`, 1), scope: [], width: 1, kind: 'bits', channel });
    return { channel, bit: number - 1 };
  });
  if (probes.length > 0) addTrack(device.get('capturefile') ?? 'logic-1', unitSize, probes);
  for (const [number, name] of numbered('analog')) {
    addTrack(`analog-1-${number}`, FLOAT_BYTES, [{ channel: signals.length }]);
    signals.push({ name: name || `analog${number}`, scope: [], width: 64, kind: 'real', channel: signals.length });
  }
  if (signals.length === 0) throw refuse('its metadata names no channel');
  return { rate: device.get('samplerate'), signals, tracks };
}

async function deviceSection(zip: ZipArchive): Promise<Map<string, string>> {
  const text = async (member: string): Promise<string | undefined> => {
    const entry = zip.members.get(member);
    if (!entry) return undefined;
    if (entry.uncompressedSize > LIMITS.tokenBytes) {
      throw new InputError(`${zip.name}: its ${member} is over the limit of ${LIMITS.tokenBytes} bytes`);
    }
    // One byte more, so that the member is read to its checksum.
    return decodeText(await new ByteSource(zip.name, zip.chunks([entry])).take(entry.uncompressedSize + 1), zip.name);
  };
  const metadata = await text('metadata');
  if (metadata === undefined) {
    const known = Object.keys(LOOKALIKES).find((member) => zip.members.has(member));
    const members = listSome([...zip.members.keys()].map(quote), 5);
    const what = known ? LOOKALIKES[known] : `a ZIP archive of ${members}, not a sigrok session: unzip it first`;
    throw new InputError(`${zip.name}: is ${what}`);
  }
  const version = (await text('version'))?.trim() ?? '';
  if (!/^[12]$/.test(version))
    throw new InputError(`${zip.name}: has sigrok session version ${quote(version)}, not 1 or 2`);
  const devices = metadata.split(/^(?=\[)/m).filter((section) => section.startsWith('[device '));
  if (devices.length !== 1) throw new InputError(`${zip.name}: holds ${devices.length} devices: save one to a file`);
  const pairs = devices[0].split('\n').map((line) => line.split(/=(.*)/));
  return new Map(pairs.map(([key, value = '']) => [key.trim(), value.replaceAll('\\s', ' ').trim()]));
}

/** `stem` alone, or `stem-1`, `stem-2` and so on. */
function numberedMembers(zip: ZipArchive, stem: string): Entry[] {
  const whole = zip.members.get(stem);
  if (whole) return [whole];
  const count = [...zip.members.keys()].filter((name) => name.startsWith(`${stem}-`)).length;
  return Array.from({ length: count }, (_, index) => {
    const entry = zip.members.get(`${stem}-${index + 1}`);
    if (!entry) throw new InputError(`${zip.name}: samples are missing: it has no ${quote(`${stem}-${index + 1}`)}`);
    return entry;
  });
}
