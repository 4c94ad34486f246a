import { Judge } from '../check/judge.js';
import type { Model } from '../check/model.js';
import type { Subject } from '../check/model-bench.js';
import { hasFailures, type Judgement, judgedNothing } from '../check/result.js';
import type { Word } from '../chips/common/register-map.js';
import { loadPartNow } from '../parts/load-now.js';
import { pinRemarks } from '../report/phrases.js';
import { toRun } from '../report/result.js';
import { failureLines, warningLines } from '../report/text.js';
import { InputError } from '../support/errors.js';
import type { Output, Value } from '../testbench/signal-types.js';
import type { Simulation } from '../testbench/simulation.js';
import { refuseUnknownOptions } from '../verilator/options.js';
import { PinRouter } from '../wave/pin-router.js';
import type { PinBatch } from '../wave/stream.js';
import { type PinGiven, sourcesFor } from './attach-sources.js';
import { applyWaivers, requireKnownNames } from './waivers.js';

export interface AttachOptions extends Pick<Subject, 'parameters' | 'preload'> {
  /** What the ports' names start with, such as 'afe_'. */
  readonly prefix?: string;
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

export function checkAttachOptions(caller: string, options: AttachOptions): void {
  refuseUnknownOptions(caller, options, ['parameters', 'preload', 'prefix', 'waive']);
  const { parameters = {}, preload = [], prefix = '', waive = {} } = options;
  const isRecord = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);
  const isWord = (word: Word): boolean => Number.isInteger(word?.address) && Number.isInteger(word?.value);
  const need = (met: boolean, problem: string): void => {
    if (!met) throw new InputError(`${caller}: ${problem}`);
  };
  need(isRecord(parameters), "'parameters' must be { NAME: number }");
  need(Array.isArray(preload) && preload.every(isWord), "'preload' must be a list of { address, value }");
  need(typeof prefix === 'string', "'prefix' must be text, such as 'afe_'");
  need(isRecord(waive), "'waive' must be { ruleOrPin: reason }");
  for (const [name, reason] of Object.entries(waive)) {
    need(typeof reason === 'string' && reason.trim() !== '', `the waiver of ${name} needs a reason`);
  }
}

/**
 * Attaches a golden model and its rules to signals, from now until the simulation ends, and fails the simulation
 * on a mismatch or a violation. `part` is a model, a built-in part's name or the path of a part file.
 * `pins` is `dut`, whose ports are matched by name, or `{ pin: signal }`. A signal may be given as text, as for
 * `--map`: `{ h1: '!xh1_n' }`.
 */
export function attach<PinName extends string>(
  sim: Simulation,
  part: Model<PinName> | string,
  pins: { readonly [Name in NoInfer<PinName>]?: PinGiven } | object,
  options: AttachOptions = {},
): Attachment {
  checkAttachOptions('attach', options);
  const model: Model = typeof part === 'string' ? loadPartNow(part) : part;
  const { waive, prefix = '', ...subject } = options;
  const { signals, sources } = sourcesFor(sim, model, pins, prefix);
  const router = sources.every((source) => !source || source.signal) ? undefined : new PinRouter(sources);
  const channels = router ? undefined : sources.map((source) => source?.signal?.channel);
  const names = sources.map((source) => source?.text);
  const judge = new Judge([{ model, ...subject }], names, { channels });
  return watchSignals(sim, {
    name: model.name,
    signals,
    waive,
    feed: (batch) => judge.feed(router?.route(batch) ?? batch),
    finish() {
      if (router) judge.feed(router.finish(sim.now));
      return judge.finish({ settled: true });
    },
  });
}

interface Watch extends Pick<AttachOptions, 'waive'> {
  readonly name: string;
  readonly signals: readonly Output<Value>[];
  feed(batch: PinBatch): void;
  finish(): Judgement;
}

/** Hands the signals' changes to a judge, and fails the simulation at its end by the verdict. */
export function watchSignals(sim: Simulation, watch: Watch): Attachment {
  const waivers = Object.entries(watch.waive ?? {}).map(([name, reason]) => ({ name, reason }));
  let judgement: Judgement | undefined;
  let ended = false;
  const finish = (): Judgement => {
    const found = watch.finish();
    requireKnownNames(waivers, [found]);
    return applyWaivers(
      toRun({ target: watch.name, scenario: '', seed: sim.seed, vcd: null, repeat: '' }, found),
      waivers,
    );
  };

  sim.capture(watch.signals, (batch) => {
    if (!judgement) watch.feed(batch);
  });
  sim.onEnd(() => {
    ended = true;
    if (judgement) return;
    judgement = finish();
    const complaint = complaintAbout(judgement);
    if (complaint) throw new CheckError(`${watch.name}:\n${complaint}`, judgement);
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
