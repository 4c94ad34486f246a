import { SpiDriver, type SpiTiming } from '../../testbench/buses/spi.js';
import type { Output, Signal, UntypedPorts } from '../../testbench/signal-types.js';
import type { Simulation } from '../../testbench/simulation.js';
import type { Lock } from '../../testbench/sync.js';
import { type Frequency, hertz, SECOND } from '../../wave/time.js';
import { requirePins } from '../common/driver-pins.js';
import { ReadbackDriver } from '../common/register-driver.js';
import type { FieldValues, Word } from '../common/register-map.js';
import { FRAME_BITS, readFrame, writeFrame } from './frames.js';
import { type FieldName, registers } from './registers.js';

type Lm9822Pins = Readonly<Record<'sen' | 'sclk' | 'sdi', Signal> & { sdo: Output }>;

interface Lm9822DriverOptions extends SpiTiming {
  /** The rate of MCLK. The default is 12 MHz. */
  readonly mclk?: Frequency;
  /** Of SCLK. The default is half of MCLK. */
  readonly rate?: Frequency;
  /** How long SEN stays high after a frame. The default is 4 cycles of MCLK. */
  readonly gap?: SpiTiming['gap'];
}

/** Programs an LM9822 through its serial port. MCLK must be running. */
export class Lm9822Driver extends ReadbackDriver<FieldName> {
  readonly #sim: Simulation;
  readonly #mclkPs: number;
  /** A read is two frames, and no other may come between them. */
  readonly #turn: Lock;

  constructor(
    sim: Simulation,
    pins: Lm9822Pins | UntypedPorts,
    { mclk = '12 MHz', ...timing }: Lm9822DriverOptions = {},
  ) {
    const mclkPs = SECOND / hertz(mclk);
    const { sen, sclk, sdi, sdo } = requirePins<Lm9822Pins>('Lm9822Driver', pins, ['sen', 'sclk', 'sdi', 'sdo']);
    const bus = { select: sen, clock: sclk, dataOut: sdi, dataIn: sdo };
    super(registers, new SpiDriver(sim, bus, { rate: hertz(mclk) / 2, gap: Math.ceil(4 * mclkPs), ...timing }));
    this.#sim = sim;
    this.#mclkPs = mclkPs;
    this.#turn = sim.lock('the LM9822 serial port');
  }

  /** Section 10.0: lets MCLK run, then writes the fields. Keep VSMP and CLMP low until it returns. */
  async powerUp(fields: FieldValues<FieldName> = {}): Promise<void> {
    await this.#sim.wait(Math.ceil(4 * this.#mclkPs));
    await this.write(fields);
  }

  override writeWords(words: readonly Word[]): Promise<void> {
    return this.#turn.hold(() => super.writeWords(words));
  }

  readWord(address: number): Promise<number> {
    return this.#turn.hold(async () => {
      await this.spi.transferBits(readFrame(address));
      // All ones is a read of no register. SCLK falls after it rises, so the answer is at rises 2 to 9.
      const { received } = await this.spi.transfer(2 ** FRAME_BITS - 1, FRAME_BITS);
      return Number(received >> 4n) & 0xff;
    });
  }

  protected framesFor(words: readonly Word[]): number[][] {
    return words.map(writeFrame);
  }
}
