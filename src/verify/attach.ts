import { Judge } from '../check/judge.js';
import { type Model, widthOf } from '../check/model.js';
import type { Subject } from '../check/model-bench.js';
import { hasFailures, type Judgement, judgedNothing } from '../check/result.js';
import type { Word } from '../chips/common/register-map.js';
import { loadPartNow } from '../parts/load-now.js';
import { pinRemarks } from '../report/phrases.js';
import { toRun } from '../report/result.js';
import { failureLines, warningLines } from '../report/text.js';
import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import type { Output, Value } from '../testbench/signal-types.js';
import type { Simulation } from '../testbench/simulation.js';
import { refuseUnknownOptions } from '../verilator/options.js';
import { applyWaivers, requireKnownNames } from './waivers.js';

export interface AttachOptions extends Pick<Subject, 'parameters' | 'preload'> {
  /** Rules or pins that may fail, each with its reason. */
  readonly waive?: Readonly<Record<string, string>>;
}

/** A model that is watching a simulation. */
export interface Attachment {
  /** Stops watching, and gives what was found. From then on the verdict is the caller's: nothing is thrown. */
  stop(): Judgement;
}

/** A mismatch or a violation, or a model that was given nothing to judge. */
export class CheckError extends Error {
  override name = 'CheckError';
  declare readonly judgement: Judgement;

  constructor(message: string, judgement: Judgement) {
    super(message);
    // Not enumerable, or test runners would print all of it.
    Object.defineProperty(this, 'judgement', { value: judgement });
  }
}

/** Why the judgement is not a pass; undefined if it is one. */
export function complaintAbout(judgement: Judgement): string | undefined {
  if (hasFailures(judgement)) return failureLines(judgement).join('\n');
  // As in `check`, an output whose mismatches were waived has still been compared.
  if (!judgedNothing(judgement) || judgement.pins.some(({ mismatches }) => mismatches > 0)) return undefined;
  return ['No cycle was compared and no rule was exercised.', ...pinRemarks(judgement)].join('\n');
}

/** What a pass must not hide: the warnings, and the pins that no rule could look at. */
export function showCaveats(judgement: Judgement): void {
  const absent = judgement.pins
    .filter(({ status, internal }) => status === 'absent' && !internal)
    .map(({ pin }) => pin);
  const [name] = judgement.rules[0].rule.split('.');
  const missing = `${name}: no signal was found for ${absent.join(', ')}, so what needs them was not checked`;
  const lines = [...warningLines([judgement]), ...(absent.length > 0 ? [missing] : [])];
  if (lines.length > 0) console.warn(lines.join('\n'));
}

function checkOptions(options: AttachOptions): void {
  refuseUnknownOptions('attach', options, ['parameters', 'preload', 'waive']);
  const { parameters = {}, preload = [], waive = {} } = options;
  const isRecord = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);
  const isWord = (word: Word): boolean => Number.isInteger(word?.address) && Number.isInteger(word?.value);
  const need = (met: boolean, problem: string): void => {
    if (!met) throw new InputError(`attach: ${problem}`);
  };
  need(isRecord(parameters), "'parameters' must be { NAME: number }");
  need(Array.isArray(preload) && preload.every(isWord), "'preload' must be a list of { address, value }");
  need(isRecord(waive), "'waive' must be { ruleOrPin: reason }");
  for (const [name, reason] of Object.entries(waive)) {
    need(typeof reason === 'string' && reason.trim() !== '', `the waiver of ${name} needs a reason`);
  }
}

/**
 * Attaches a golden model and its rules to signals, from now until the simulation ends, and fails the simulation
 * on a mismatch or a violation. `part` is a model, a built-in part's name or the path of a part file.
 * `pins` is `dut`, whose ports are matched by name, or `{ pin: signal }`.
 */
export function attach<PinName extends string>(
  sim: Simulation,
  part: Model<PinName> | string,
  pins: { readonly [Name in NoInfer<PinName>]?: Output<Value> } | object,
  options: AttachOptions = {},
): Attachment {
  checkOptions(options);
  const model: Model = typeof part === 'string' ? loadPartNow(part) : part;
  const { waive = {}, ...subject } = options;
  const signals = signalsFor(model, pins);
  const waivers = Object.entries(waive).map(([name, reason]) => ({ name, reason }));
  const sources = signals.map((signal) => signal?.name);
  const captured = [...new Set(signals.filter((signal) => signal !== undefined))];
  const channels = signals.map((signal) => signal && captured.indexOf(signal));
  const judge = new Judge([{ model, ...subject }], sources, { channels });
  let judgement: Judgement | undefined;
  let ended = false;
  const finish = (): Judgement => {
    const found = judge.finish({ settled: true });
    requireKnownNames(waivers, [found]);
    return applyWaivers(
      toRun({ target: model.name, scenario: '', seed: sim.seed, vcd: null, repeat: '' }, found),
      waivers,
    );
  };

  sim.capture(captured, (batch) => {
    if (!judgement) judge.feed(batch);
  });
  sim.onEnd(() => {
    ended = true;
    if (judgement) return;
    judgement = finish();
    const complaint = complaintAbout(judgement);
    if (complaint) throw new CheckError(`${model.name}:\n${complaint}`, judgement);
    showCaveats(judgement);
  });
  return {
    stop() {
      if (!judgement && !ended) sim.flushCapture();
      judgement ??= finish();
      return judgement;
    },
  };
}

/** A signal, or undefined, for each of the model's pins. */
function signalsFor(model: Model, given: object): (Output<Value> | undefined)[] {
  const specs = Object.entries(model.pins);
  const names = specs.map(([name]) => name);
  const signals: (Output<Value> | undefined)[] = specs.map(() => undefined);
  const candidates = Object.entries(given as Record<string, Output<Value> | undefined>).flatMap(([key, signal]) => {
    if (!signal) return [];
    const isKey = (spelling: string): boolean => spelling.toLowerCase() === key.toLowerCase();
    const index = specs.findIndex(([name, { aliases = [] }]) => [name, ...aliases].some(isKey));
    const isPort = signal.name === key;
    if (isPort && (index < 0 || specs[index][1].internal)) return [];
    // A signal given for a pin wins over a port of the pin's name, and that over a port with one of its aliases.
    return { key, signal, index, rank: isPort ? Number(isKey(names[index])) : 2 };
  });
  for (const { key, signal, index } of candidates.sort((one, other) => one.rank - other.rank)) {
    if (index < 0) throw new InputError(`attach: ${model.name} has no pin '${key}'.${didYouMean(key, names)}`);
    const width = widthOf(specs[index][1]);
    if (signal.width !== width) {
      throw new InputError(
        `attach: ${model.name} pin ${names[index]} is ${width} bits wide, and ${signal.name} is ${signal.width}`,
      );
    }
    signals[index] = signal;
  }
  if (signals.some(Boolean)) return signals;
  throw new InputError(
    `attach: no signal is named after a pin of ${model.name} (${names.join(', ')}); give { pin: signal }`,
  );
}
