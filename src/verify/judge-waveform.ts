import { setImmediate } from 'node:timers/promises';
import { Judge } from '../check/judge.js';
import { widthOf } from '../check/model.js';
import type { Subject } from '../check/model-bench.js';
import type { Judgement } from '../check/result.js';
import type { Fidelity } from '../check/session.js';
import type { Chip } from '../chips/chip.js';
import { count } from '../support/count.js';
import { bindPins, type PinBinding } from '../wave/bind.js';
import type { PinBatch, Waveform } from '../wave/stream.js';
import { stretchesOf } from '../wave/stretches.js';
import { formatTime } from '../wave/time.js';
import { joinJudgements } from './join-judgements.js';

/** A model, and where its pins are in a waveform. */
export interface PlacedSubject extends Subject {
  readonly scope?: string;
  readonly map?: readonly string[];
}

export function bindSubjects(waveform: Waveform, subjects: readonly PlacedSubject[]): PinBinding {
  return bindPins(
    waveform,
    subjects.map(({ model, scope, map }) => ({
      pins: Object.entries(model.pins).map(([name, spec]) => ({
        ...spec,
        name,
        width: widthOf(spec),
        nominal: (model as Chip).traces?.nominal[name],
      })),
      scope,
      map,
    })),
  );
}

export interface WaveformOptions extends Omit<Fidelity, 'resolutionPs' | 'samplePeriodPs'> {
  onProgress?(timePs: number): void;
  /** For a waveform that holds other pins than the subjects'. `probed` has those that its traces are of. */
  bind?(stretch: Waveform): PinBinding & { readonly probed: Pick<Chip, 'name' | 'pins'> };
  /** Hands each batch to the judge. */
  feed?(judge: Judge, batch: PinBatch): void;
}

async function judgeStretch(
  waveform: Waveform,
  subjects: readonly PlacedSubject[],
  { onProgress, bind, feed = (judge, batch) => judge.feed(batch), ...fidelity }: WaveformOptions,
): Promise<{ judgement: Judgement; isEmpty: boolean }> {
  const bound = bind?.(waveform);
  const { sources, channels, read, analog } = bound ?? bindSubjects(waveform, subjects);
  const { resolutionPs, samplePeriodPs } = waveform;
  try {
    const chips = bound ? [bound.probed] : subjects.map(({ model }) => model);
    const traces = analog && (await (await import('./judge-traces.js')).surveyTraces(analog, chips, onProgress));
    // Which of the subjects' pins a noisy trace reaches is not known here, so its doubt goes to all.
    const noisePs = bound ? Math.max(0, ...(traces?.jitters?.values() ?? [])) : 0;
    const judge = new Judge(subjects, sources, {
      ...fidelity,
      skewPs: (fidelity.skewPs ?? 0) + noisePs,
      resolutionPs,
      samplePeriodPs,
      jitters: traces?.jitters,
      channels,
    });
    const batches = channels ? waveform.read(new Set(channels.filter((channel) => channel !== undefined))) : read();
    let isEmpty = true;
    for await (const batch of batches) {
      isEmpty &&= batch.count === 0;
      feed(judge, batch);
      onProgress?.(batch.untilPs);
      // A simulation that is writing the file needs the event loop to start each of its runs.
      await setImmediate();
    }
    const judgement = judge.finish();
    return { judgement: traces?.addTo(judgement) ?? judgement, isEmpty };
  } finally {
    analog?.traces.close();
  }
}

/** After a pause the chip is in mid-run, and may have been written to. Given registers are those of the first stretch. */
function afterPause(subject: PlacedSubject, isFirst: boolean): PlacedSubject {
  const hasRegisters = (subject.model as Chip).registers !== undefined;
  const registersUnknown = hasRegisters && !(isFirst && subject.preload);
  return { ...subject, preload: subject.preload ?? [], registersUnknown };
}

function pauseNotes({ pauses = [] }: Waveform): string[] {
  if (pauses.length === 0) return [];
  return [
    `Dumping was paused ${count(pauses.length, 'time')}, first at ${formatTime(pauses[0].fromPs)}. What happened in a ` +
      'pause is not judged. What depends on registers is undecided after it, unless --regs gives them for the first part dumped.',
  ];
}

/** Reads the waveform to its end, and closes it. */
export async function judgeWaveform(
  waveform: Waveform,
  subjects: readonly PlacedSubject[],
  options: WaveformOptions = {},
): Promise<Judgement> {
  try {
    let whole: Judgement | undefined;
    let last: Judgement | undefined;
    for (const stretch of stretchesOf(waveform)) {
      const current = last ? subjects.map((subject) => afterPause(subject, whole === undefined)) : subjects;
      const { judgement, isEmpty } = await judgeStretch(stretch, current, options);
      last = judgement;
      if (!isEmpty) whole = whole ? joinJudgements(whole, judgement) : judgement;
    }
    const judgement = whole ?? (last as Judgement);
    return { ...judgement, notes: [...(waveform.notes ?? []), ...pauseNotes(waveform), ...judgement.notes] };
  } finally {
    await waveform.close();
  }
}
