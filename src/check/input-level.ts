import { isKnown, Z } from '../wave/stream.js';
import type { Bench } from './model.js';
import type { TrackedPin } from './pin.js';

/** An input that turns X or Z makes the outputs unpredictable. Unreported, that would pass as "nothing differed". */
export function requireDrivenInputs(bench: Bench, pins: readonly TrackedPin[]): void {
  const rule = bench.rule({
    symbol: 'inputLevel',
    description: 'Inputs are driven to a known level',
    source: 'logic levels',
    needs: [],
    stateless: true,
  });
  const inputs = pins.filter(({ present, spec }) => present && spec.direction === 'input' && !spec.mayFloat);
  for (const pin of inputs) {
    pin.onUnknown = () => rule.require(false, () => `${pin.name} became ${pin.value === Z ? 'Z' : 'X'}`);
  }
  bench.onEnd(() => {
    for (const pin of inputs) {
      if (!pin.everKnown || isKnown(pin.value)) rule.require(pin.everKnown, () => `${pin.name} was never driven`);
    }
  });
}
