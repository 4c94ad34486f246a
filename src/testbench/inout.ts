import type { Variable } from '../verilator/variables.js';
import type { Scheduler } from './scheduler.js';
import { Net } from './signal.js';
import type { Value } from './signal-types.js';
import type { Place } from './storage.js';

/** The testbench's side of a three-state net. */
interface Pad {
  readonly drive: Net;
  readonly enable: Net;
  readonly floating: Net;
}

export class InoutNet extends Net {
  constructor(
    scheduler: Scheduler,
    variable: Variable,
    place: Place,
    readonly pad: Pad,
  ) {
    super(scheduler, variable, place);
  }

  override get value(): Value {
    return super.value;
  }

  override set value(value: Value | boolean | string) {
    const known = this.checkWrite(value);
    this.pad.drive.value = known < 0 ? BigInt.asUintN(this.width, BigInt(known)) : known;
    this.pad.enable.value = (1n << BigInt(this.width)) - 1n;
  }

  get floating(): boolean {
    return this.pad.floating.value === 1;
  }

  override release(): void {
    this.checkWrite(0);
    this.pad.enable.value = 0;
  }

  protected override makePart(variable: Variable, place: Place, low: number): Net {
    const [drive, enable] = [this.pad.drive, this.pad.enable].map((net) => net.slice(low + variable.width - 1, low));
    return new InoutNet(this.scheduler, variable, place, { drive, enable, floating: this.pad.floating });
  }
}
