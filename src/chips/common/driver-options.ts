import { InputError } from '../../support/errors.js';
import type { SpiTiming } from '../../testbench/buses/spi.js';
import type { SpiFormat } from '../../testbench/buses/spi-format.js';
import { type Duration, type Frequency, hertz, SECOND } from '../../wave/time.js';

/** What the drivers of the Analog Devices parts take. */
export interface SerialDriverOptions extends SpiTiming {
  /** The model's parameters, as given to `attach`. They may move a field or lengthen a frame. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** Of SCK. The default is 10 MHz. */
  readonly rate?: Frequency;
  /** From a change of data to SCK rising. Without it, data changes as SCK falls; tDH later on the AD9849 and AD9920A. */
  readonly dataSetup?: Duration;
  /** The level of SCK between frames. The default is 0. */
  readonly clockIdle?: 0 | 1;
}

/** tDH. */
const HOLD_PS = 10_000;

/** Data changes a hold time after SCK falls, which meets tDH from either edge. */
export function heldPastFalling(options: Omit<SerialDriverOptions, 'parameters'>): SpiFormat & SpiTiming {
  const { rate = '10 MHz', duty = 0.5 } = options;
  return { bitOrder: 'lsb-first', dataSetup: (SECOND / hertz(rate)) * (1 - duty) - HOLD_PS, ...options, rate };
}

export function requireFraming(driver: string, frames: string, framings: readonly string[]): void {
  if (framings.includes(frames)) return;
  throw new InputError(`${driver}: frames must be one of ${framings.join(', ')}, not '${frames}'`);
}
