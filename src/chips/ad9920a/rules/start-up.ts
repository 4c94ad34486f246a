import { NEVER } from '../../../check/pin.js';
import { formatTime, MS, US } from '../../../wave/time.js';
import { MEMORY_BASE } from '../memory-map.js';
import { type Ad9920aBench, relying } from '../pins.js';
import { isHalted } from '../raster.js';
import type { RegisterBank } from '../register-bank.js';
import { registers } from '../registers.js';
import { serialPins } from './serial.js';
import type { Syncs } from './slave.js';

/** Twice the longest wait of the power-up sequence. A host that has been quiet for so long has finished. */
const QUIET_PS = MS;
/** OUT_CONTROL comes last in that sequence, so after it less will do. */
const QUIET_AFTER_OUTPUTS_PS = 20 * US;
/** A VD register has had its turn to load after so many field starts. */
const QUIET_FIELDS = 2;
/** A host may write these twice: off at first, and on at the end. */
const STARTERS = (['TGCORE_RSTB', 'OUT_CONTROL'] as const).map((name) => registers.field(name).address);

/** Whether the host ever got the chip going. It is judged only once the host has finished programming. */
export class StartUp {
  readonly #bench: Ad9920aBench;
  readonly #bank: RegisterBank;
  readonly #addresses = new Set<number>();
  #hasMemory = false;
  #coreRan = false;
  #countersRan = false;
  #outputsRan = false;
  /** Since the last write that programmed something new. A gain that is set in each field does not count. */
  #quietFromPs = 0;
  #quietFields = 0;
  #quietVds = 0;

  constructor(bench: Ad9920aBench, bank: RegisterBank, syncs: Syncs) {
    this.#bench = bench;
    this.#bank = bank;
    const { cli } = bench.pins;
    const shared = { evidence: 'sibling', needs: [cli, ...serialPins(bench)] } as const;
    syncs.field.listen(() => this.#quietVds++);
    bench.need({
      symbol: 'coreStart',
      description: 'The timing core is taken out of reset',
      source: 'page 86',
      ...shared,
      due: () => this.#coreRan || (this.#sawPowerOn() && this.#isCoreDue()),
      met: () => this.#coreRan,
      complaint: () => relying(bench, 'registerMap', `The timing core never ran: ${this.#whyHalted()}`),
    });
    bench.need({
      symbol: 'outputsEnabled',
      description: 'The outputs become active',
      source: 'page 86',
      ...shared,
      due: () => this.#outputsRan || (this.#sawPowerOn() && this.#coreRan && this.#areOutputsDue()),
      met: () => this.#outputsRan,
      complaint: () => relying(bench, 'registerMap', `The outputs never became active: ${this.#whyParked()}`),
    });
    bench.need({
      symbol: 'cliStopped',
      description: 'CLI does not stop for good while the timing core runs',
      source: 'page 86',
      advice: 'Put the chip in standby, or its timing core in reset, before CLI stops',
      warning: true,
      needs: shared.needs,
      due: () => this.#countersRan && !isHalted(bank.latest) && bank.latest.STANDBY === 0,
      met: () => bench.now - cli.roseAt < QUIET_PS,
      complaint: () => `CLI stopped at ${formatTime(cli.changedAt)}, with the timing core running`,
    });
  }

  onWrite(address: number): void {
    this.#coreRan ||= !isHalted(this.#bank.latest);
    this.#hasMemory ||= address >= MEMORY_BASE;
    if (this.#addresses.has(address) && !STARTERS.includes(address)) return;
    this.#addresses.add(address);
    this.#quietFromPs = this.#bench.now;
    this.#quietFields = this.#quietVds = 0;
  }

  onField(): void {
    this.#countersRan = true;
    this.#quietFields++;
  }

  /** `parked` is 1, 0 or X. */
  onLevels(parked: number): void {
    this.#outputsRan ||= parked !== 1;
  }

  /** A capture may have begun after the chip was programmed, unless it shows the memory being written. */
  #sawPowerOn(): boolean {
    return !this.#bench.preload && (!this.#bench.capture || this.#hasMemory);
  }

  #isQuietFor(timePs: number): boolean {
    return this.#bench.now - this.#quietFromPs > timePs;
  }

  #isCoreDue(): boolean {
    if (this.#quietVds >= QUIET_FIELDS) return true;
    // With no CLI it is a test of the serial port alone.
    if (this.#bench.pins.cli.roseAt === NEVER) return false;
    if (this.#bank.latest.OUT_CONTROL) return this.#isQuietFor(QUIET_AFTER_OUTPUTS_PS);
    return this.#hasMemory && this.#isQuietFor(QUIET_PS);
  }

  #areOutputsDue(): boolean {
    const { OUT_CONTROL, STANDBY, MASTER } = this.#bank.latest;
    if (this.#quietFields > QUIET_FIELDS) return true;
    // Once OUT_CONTROL is written it waits for the next field, which may be far off.
    const isBlocked = !OUT_CONTROL || STANDBY > 0 || (MASTER === 1 && !this.#countersRan);
    return isBlocked && (this.#quietFields >= QUIET_FIELDS || (this.#hasMemory && this.#isQuietFor(QUIET_PS)));
  }

  #whyHalted(): string {
    if (this.#addresses.size === 0) return 'no word was written, so check SL and SCK';
    if (this.#bank.latest.STANDBY === 3) return 'the chip was left in Standby3';
    return 'no word on SDATA set TGCORE_RSTB to 1';
  }

  #whyParked(): string {
    const { OUT_CONTROL, STANDBY, PREVENTUP, UPDATE, TGCORE_RSTB } = this.#bank.latest;
    if (STANDBY) return `the chip was left in Standby${STANDBY}`;
    if (!OUT_CONTROL) return 'OUT_CONTROL was left at 0';
    if (!TGCORE_RSTB) return 'TGCORE_RSTB went back to 0';
    if (this.#bench.pins.cli.roseAt < this.#quietFromPs) return 'CLI did not run after the last write';
    if (!this.#countersRan) return 'SYNC or SWSYNC stayed active, and held the counters';
    if (PREVENTUP) return 'PREVENTUP kept OUT_CONTROL from loading';
    return `OUT_CONTROL loads at line ${UPDATE} (UPDATE), which no field reached`;
  }
}
