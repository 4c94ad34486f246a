import { InputError } from '../../support/errors.js';
import type { UntypedPorts } from '../../testbench/signal-types.js';

/** A driver's pins, out of `dut` or an object that names them. */
export function requirePins<Pins extends object>(
  driver: string,
  given: Pins | UntypedPorts,
  names: readonly (keyof Pins & string)[],
): Pins {
  const missing = names.filter((name) => !(name in given && (given as Pins)[name]));
  if (missing.length === 0) return given as Pins;
  throw new InputError(`${driver}: no signal is named ${missing.join(', ')}; give { ${names.join(', ')} }`);
}
