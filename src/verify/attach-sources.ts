import { type Model, widthOf } from '../check/model.js';
import { InputError, messageOf } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import type { Output, Value } from '../testbench/signal-types.js';
import type { Simulation } from '../testbench/simulation.js';
import { MapResolver } from '../wave/pin-map.js';
import { net, type PinSource } from '../wave/pin-source.js';
import { indexNames } from '../wave/signal-names.js';
import { namesIn } from '../wave/source-names.js';
import type { SignalInfo, Waveform } from '../wave/stream.js';

/** A signal, or a source as `--map` takes it, such as '!xh1_n'. */
export type PinGiven = Output<Value> | string;

/** What is given for each of the model's pins, if anything. */
function matchPins(model: Model, given: object, prefix: string): (PinGiven | undefined)[] {
  const specs = Object.entries(model.pins);
  const names = specs.map(([name]) => name);
  const matched: (PinGiven | undefined)[] = specs.map(() => undefined);
  const candidates = Object.entries(given as Record<string, PinGiven | undefined>).flatMap(([key, signal]) => {
    if (!signal) return [];
    const isPort = typeof signal !== 'string' && signal.name === key;
    const isKey = (spelling: string): boolean =>
      ((isPort ? prefix : '') + spelling).toLowerCase() === key.toLowerCase();
    const index = specs.findIndex(([name, { aliases = [] }]) => [name, ...aliases].some(isKey));
    if (isPort && (index < 0 || specs[index][1].internal)) return [];
    // A signal given for a pin wins over a port of the pin's name, and that over a port with one of its aliases.
    return { key, signal, index, rank: isPort ? Number(isKey(names[index])) : 2 };
  });
  for (const { key, signal, index } of candidates.sort((one, other) => one.rank - other.rank)) {
    if (index < 0) throw new InputError(`attach: ${model.name} has no pin '${key}'.${didYouMean(key, names)}`);
    matched[index] = signal;
  }
  if (matched.some(Boolean)) return matched;
  const wanted = names.map((name) => prefix + name).join(', ');
  throw new InputError(`attach: no signal is named after a pin of ${model.name} (${wanted}); give { pin: signal }`);
}

/** A source, or undefined, for each of the model's pins. Their channels are places in `signals`. */
export function sourcesFor(
  sim: Simulation,
  model: Model,
  given: object,
  prefix: string,
): { signals: Output<Value>[]; sources: (PinSource | undefined)[] } {
  const signals: Output<Value>[] = [];
  const infoOf = (signal: Output<Value>, name = signal.name): SignalInfo => {
    if (!signals.includes(signal)) signals.push(signal);
    return { name, scope: [], width: signal.width, kind: 'bits', channel: signals.indexOf(signal) };
  };
  const resolve = (pin: string, text: string, width: number): PinSource | undefined => {
    const named = [...namesIn(text).keys()].map((name) => {
      try {
        return infoOf(sim.signal(name), name);
      } catch (error) {
        throw new InputError(`attach: ${pin}: ${messageOf(error)}`);
      }
    });
    const waveform = { name: 'attach', signals: named } as Partial<Waveform> as Waveform;
    return new MapResolver(waveform, indexNames(named), () => true, pin).resolve(text, width);
  };
  const specs = Object.entries(model.pins);
  const sources = matchPins(model, given, prefix).map((each, index) => {
    const [pin, width] = [specs[index][0], widthOf(specs[index][1])];
    const source = typeof each === 'string' ? resolve(pin, each, width) : each && net(infoOf(each));
    if (!source || source.width === width) return source;
    throw new InputError(
      `attach: ${model.name} pin ${pin} is ${width} bits wide, and ${source.text} is ${source.width}`,
    );
  });
  return { signals, sources };
}
