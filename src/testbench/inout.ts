import type { Variable } from '../verilator/variables.js';
import type { Scheduler } from './scheduler.js';
import { Net } from './signal.js';
import type { Inout, Value } from './signal-types.js';
import type { Place } from './storage.js';

/** The testbench's side of a three-state net. */
interface Pad {
  readonly drive: Net;
  readonly enable: Net;
  readonly floating: Net;
}

export class InoutNet extends Net implements Inout<Value> {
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

  override set value(value: Value | boolean) {
    this.pad.drive.value = this.checkWrite(value);
    this.pad.enable.value = (1n << BigInt(this.width)) - 1n;
  }

  get floating(): boolean {
    return this.pad.floating.value === 1;
  }

  override release(): void {
    this.checkWrite(0);
    this.pad.enable.value = 0;
  }

  override bit(index: number): InoutNet & Inout {
    return super.bit(index) as InoutNet & Inout;
  }

  protected override makeBit(variable: Variable, place: Place, index: number): Net {
    const { drive, enable, floating } = this.pad;
    return new InoutNet(this.scheduler, variable, place, {
      drive: drive.bit(index),
      enable: enable.bit(index),
      floating,
    });
  }
}
