import { existsSync } from 'node:fs';
import { execa } from 'execa';
import { InputError } from '../support/errors.js';
import { formatTime, SECOND } from './time.js';

/** A capture that takes this much longer than it should, and has no trigger to wait for, has hung. */
const SPARE_MS = 60_000;

/** What to ask of sigrok-cli. The texts are in its own syntax. */
export interface CaptureRequest {
  /** A driver, with its options: `fx2lafw:conn=1.4`. */
  readonly device: string;
  readonly rateHz: number;
  readonly samples: number;
  readonly channels?: string;
  readonly trigger?: string;
  /** Device options, each `KEY=VALUE`. */
  readonly config: readonly string[];
  /** How long to wait for the trigger; without end unless given. */
  readonly timeoutPs?: number;
}

/**
 * Captures into a session file, and returns what sigrok-cli remarked on. Its other outputs are not safe: libsigrok
 * 0.5.2 loses samples from a VCD when channels are left out.
 */
export async function captureSession(request: CaptureRequest, path: string): Promise<string[]> {
  const { device, rateHz, samples, channels, trigger, config, timeoutPs } = request;
  const lengthMs = (1000 * samples) / rateHz;
  const waitMs = timeoutPs === undefined ? (trigger ? undefined : SPARE_MS + lengthMs) : (1000 * timeoutPs) / SECOND;
  const args = [
    `--driver=${device}`,
    `--config=${[`samplerate=${Math.round(rateHz)}`, ...config].join(':')}`,
    `--samples=${samples}`,
    ...(channels ? [`--channels=${channels}`] : []),
    ...(trigger ? [`--triggers=${trigger}`] : []),
    '--output-format=srzip',
    `--output-file=${path}`,
  ];
  const timeout = waitMs === undefined ? 0 : Math.min(Math.ceil(waitMs + lengthMs), 2 ** 31 - 1);
  const { code, failed, timedOut, all } = await execa('sigrok-cli', args, {
    stdin: 'ignore',
    all: true,
    reject: false,
    timeout,
  });
  if (code === 'ENOENT')
    throw new InputError('--device captures with sigrok-cli, which is not on the PATH: install it');
  const said = [...new Set((all ?? '').split('\n').map((line) => line.trim()))].filter(Boolean).slice(0, 8);
  const refuse = (problem: string): InputError => new InputError([`${device}: ${problem}`, ...said].join('\n  '));
  const noTrigger = `the trigger ${trigger} did not come`;
  if (timedOut) throw refuse(`${trigger ? noTrigger : 'the capture did not end'} in ${formatTime(timeout * 1e9)}`);
  if (failed) throw refuse('sigrok-cli could not capture');
  if (!existsSync(path)) throw refuse(trigger ? noTrigger : 'sigrok-cli captured nothing');
  return said.map((line) => `sigrok-cli: ${line}`);
}
