import type { Pin } from '../../check/pin.js';
import { X } from '../../wave/stream.js';

/** An output that is told its value in time order, and passes on only the changes. */
export class Output {
  value = X;

  constructor(readonly pin: Pin) {}

  set(value: number, timePs: number): void {
    if (value === this.value) return;
    this.value = value;
    this.pin.expect(value, timePs);
  }
}
