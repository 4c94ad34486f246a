import type { Variable } from '../verilator/variables.js';
import type { Scheduler } from './scheduler.js';
import { Net } from './signal.js';
import type { Value } from './signal-types.js';
import { checked, type Place } from './storage.js';

/** The inputs of the wrapper's `force` statement. */
interface ForceInputs {
  readonly drive: Net;
  readonly enable: Net;
}

/** It reads what the logic sees, forced or not. A write goes to the variable itself, which is `own`. */
export class ForceableNet extends Net {
  readonly #inputs: ForceInputs | undefined;

  constructor(
    scheduler: Scheduler,
    variable: Variable,
    seen: Place,
    readonly own: Net,
    inputs?: ForceInputs,
  ) {
    super(scheduler, variable, seen);
    this.#inputs = inputs;
  }

  override get value(): Value {
    return super.value;
  }

  override set value(value: Value | boolean | string) {
    this.own.value = this.checkWrite(value);
  }

  override force(value: Value | boolean | string): void {
    if (this.#inputs) {
      this.#inputs.drive.value = BigInt.asUintN(this.width, BigInt(checked(this.name, value, this.variable)));
      this.#inputs.enable.value = 1;
    } else super.force(value);
  }

  override release(): void {
    if (this.#inputs) this.#inputs.enable.value = 0;
    else super.release();
  }

  protected override makePart(variable: Variable, seen: Place, low: number): Net {
    const { place } = this.own;
    const own = new Net(this.scheduler, variable, { ...place, offset: place.offset + low });
    return new ForceableNet(this.scheduler, variable, seen, own);
  }
}
