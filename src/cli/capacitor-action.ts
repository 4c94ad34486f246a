import { CAMERA, cdsrefOf, couplingOf, type ScannerSettings } from '../boards/scanner/camera.js';
import { type CapacitorSizes, sizeCapacitor } from '../chips/lm9822/clamp-capacitor.js';
import { loadSensor } from '../parts/load.js';
import { count } from '../support/count.js';
import { InputError } from '../support/errors.js';
import { JsonFile } from '../support/json-file.js';
import { formatSi } from '../support/si-units.js';
import { textTable } from '../support/text-table.js';
import { formatFrequency, hertz } from '../wave/time.js';

export interface CapacitorFlags
  extends Partial<Record<'mclk' | 'impedance' | 'droop' | 'startError' | 'capacitor', string>> {
  readonly sensor: string;
  readonly pixels?: number;
  readonly blackPixels?: number;
  readonly divide?: number;
  readonly cis?: boolean;
  readonly smpcl?: boolean;
  readonly json?: boolean;
}

const given = (values: object): object =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));

/** The options are checked as the keys of a camera file are. */
async function cameraFrom(path: string | undefined, flags: CapacitorFlags): Promise<ScannerSettings> {
  const file = path === undefined ? undefined : await JsonFile.read(path);
  file?.check(CAMERA);
  const { mclk, divide, cis, impedance, droop, startError, capacitor } = flags;
  const content = Object(file?.content);
  const clamp = { ...content.clamp, ...given({ impedance, droop, startError, capacitor }) };
  // The colour makes no difference here, and monochrome has every divider.
  const read = CAMERA.safeParse({ ...content, ...given({ mclk, divide, sensor: cis && 'cis' }), mode: 'green', clamp });
  if (read.success) return read.data;
  const [{ path: keys, message }] = read.error.issues;
  const flag = String(keys.at(-1)).replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`);
  throw new InputError(`--${flag}: ${message}`);
}

function adviceOn({ smallest, capacitor, lines }: CapacitorSizes, holds: boolean): string {
  const size = formatSi(capacitor, 'F');
  if (!holds) return `FAIL  ${size} droops too far in a line: use at least ${formatSi(smallest, 'F')}`;
  if (lines === 1) return `${size} holds through a line, and settles within the first.`;
  return `${size} holds through a line. After power-up, clock ${count(lines, 'line')} with CLMP before the scan.`;
}

export async function capacitor(path: string | undefined, flags: CapacitorFlags): Promise<void> {
  const camera = await cameraFrom(path, flags);
  const sensor = await loadSensor(flags.sensor);
  if (sensor.kind !== 'line') throw new InputError(`${sensor.name} is not a line sensor`);
  const { pixels = sensor.layout.columns, blackPixels = sensor.layout.darkColumns } = flags;
  if (blackPixels === 0) throw new InputError(`${sensor.name} has no black pixels to clamp on: give --black-pixels`);
  const closedClocks = flags.smpcl ? camera.divide - 1 - cdsrefOf(camera) : 1;
  const line = { pixels, blackPixels, pixelHz: hertz(camera.mclk) / camera.divide, duty: closedClocks / camera.divide };
  const coupling = couplingOf(camera);
  const sizes = sizeCapacitor(coupling, line, camera.clamp.capacitor);
  const holds = sizes.droop <= coupling.droop * (1 + 1e-9);
  const [size, allowed] = [formatSi(sizes.capacitor, 'F'), formatSi(coupling.droop, 'V')];
  const text = [
    `${coupling.cds ? 'CDS' : 'CIS'} mode: ${count(pixels, 'pixel')} at ${formatFrequency(line.pixelHz)}, from ${formatSi(coupling.impedance, 'ohm')}`,
    ...textTable([
      ['Clamp time in a line', formatSi(sizes.clampSeconds, 's'), `over ${count(blackPixels, 'black pixel')}`],
      ['Smallest capacitor', formatSi(sizes.smallest, 'F'), `to droop by at most ${allowed} in a line`],
      [
        'Largest capacitor',
        formatSi(sizes.largest, 'F'),
        `to settle from ${formatSi(coupling.startError, 'V')} to ${allowed} in one line`,
      ],
      [`Droop with ${size}`, formatSi(sizes.droop, 'V'), ''],
      [`Lines to settle ${size}`, String(sizes.lines), ''],
    ]),
    adviceOn(sizes, holds),
  ];
  const json = { formatVersion: 1, verdict: holds ? 'pass' : 'fail', mode: coupling.cds ? 'cds' : 'cis', ...sizes };
  console.log(flags.json ? JSON.stringify(json) : text.join('\n'));
  process.exitCode = holds ? 0 : 1;
}
