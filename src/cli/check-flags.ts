import type { Model } from '../check/model.js';
import type { Fidelity, Lag } from '../check/sampling.js';
import { InputError, messageOf } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { hertz, picoseconds } from '../wave/time.js';

export interface FidelityFlags {
  readonly skew?: string;
  readonly clock?: string;
  readonly lag?: readonly string[];
}

/** What the user says of the capture. */
export function readFidelity({ skew, clock, lag = [] }: FidelityFlags, model: Model): Fidelity {
  return {
    skewPs: skew === undefined ? 0 : naming('--skew', () => time(skew)),
    clockHz: clock === undefined ? undefined : naming('--clock', () => hertz(clock)),
    lags: new Map(lag.flatMap((text) => naming(`--lag ${text}`, () => readLag(text, model)))),
  };
}

export function naming<Value>(flag: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw new InputError(`${flag}: ${messageOf(error)}`);
  }
}

function time(text: string): number {
  return text.trim() === '0' ? 0 : picoseconds(text);
}

/** `[PIN,PIN=][LEAST..]MOST` */
function readLag(text: string, { name, pins }: Model): [string, Lag][] {
  const outputs = Object.keys(pins).filter((pin) => pins[pin].direction !== 'input' && !pins[pin].internal);
  const split = text.indexOf('=');
  const named =
    split < 0
      ? outputs
      : text
          .slice(0, split)
          .toLowerCase()
          .trim()
          .split(/\s*,\s*/);
  const unknown = named.find((pin) => !outputs.includes(pin));
  if (unknown !== undefined) throw new InputError(`${name} has no output '${unknown}'.${didYouMean(unknown, outputs)}`);
  const times = text
    .slice(split + 1)
    .split('..')
    .map(time);
  const [minPs, maxPs] = times.length === 1 ? [0, times[0]] : times;
  if (times.length > 2 || minPs > maxPs) throw new InputError('give the longest lag, or a range such as 2ns..5ns');
  return named.map((pin) => [pin, { minPs, maxPs }]);
}
