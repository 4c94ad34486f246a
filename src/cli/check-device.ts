import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { writeWhole } from '../support/atomic-write.js';
import { InputError } from '../support/errors.js';
import { temporaryFolder } from '../support/temporary.js';
import { type CaptureRequest, captureSession } from '../wave/sigrok-capture.js';
import { hertz, picoseconds, SECOND } from '../wave/time.js';
import { naming } from './check-flags.js';
import { CAPTURE_MARK } from './own-files.js';

const DEVICE_ONLY = ['time', 'samples', 'channels', 'trigger', 'config', 'timeout', 'repeat'] as const;

export interface DeviceFlags {
  readonly device?: string;
  readonly rate?: string;
  readonly time?: string;
  readonly samples?: number;
  readonly channels?: string;
  readonly trigger?: string;
  readonly config?: readonly string[];
  readonly timeout?: string;
  readonly repeat?: number;
}

/** Undefined when files are to be judged. */
export function captureRequest(files: readonly string[], flags: DeviceFlags): CaptureRequest | undefined {
  const { device, rate, time, channels, trigger, config = [], timeout } = flags;
  if (device === undefined) {
    const stray = DEVICE_ONLY.find((flag) => flags[flag] !== undefined);
    if (stray) throw new InputError(`--${stray} is for a live capture: give --device too`);
    if (files.length === 0) throw new InputError('name a waveform file, or capture one with --device');
    return undefined;
  }
  if (files.length > 0) throw new InputError(`give either ${files[0]} or --device, not both`);
  if (rate === undefined || (time === undefined) === (flags.samples === undefined)) {
    throw new InputError('--device needs --rate, and either --time or --samples: such as --rate 24MHz --time 100ms');
  }
  const rateHz = naming('--rate', () => hertz(rate));
  const samples = flags.samples ?? Math.ceil((naming('--time', () => picoseconds(time as string)) * rateHz) / SECOND);
  if (samples < 1) throw new InputError(`--time ${time} is less than one sample`);
  const timeoutPs = timeout === undefined ? undefined : naming('--timeout', () => picoseconds(timeout));
  return { device, rateHz, samples, channels, trigger, config, timeoutPs };
}

/** `path` is replaced only by a whole capture. Returns what sigrok-cli remarked on. */
export async function captureTo(path: string, request: CaptureRequest): Promise<string[]> {
  const folder = temporaryFolder('ccdbench-capture-');
  try {
    const draft = join(folder.path, 'capture.sr');
    const remarks = await captureSession(request, draft);
    await markAsOurs(draft);
    await writeWhole(path, createReadStream(draft));
    return remarks;
  } finally {
    folder.remove();
  }
}

/** As the comment of the ZIP archive, whose length is the last two bytes of one that has none. */
async function markAsOurs(path: string): Promise<void> {
  const file = await open(path, 'r+');
  try {
    await file.write(
      Buffer.from(`${String.fromCharCode(CAPTURE_MARK.length)}\0${CAPTURE_MARK}`),
      0,
      undefined,
      (await file.stat()).size - 2,
    );
  } finally {
    await file.close();
  }
}
