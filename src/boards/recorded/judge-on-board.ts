import type { Subject } from '../../check/model-bench.js';
import type { Judgement } from '../../check/result.js';
import { judgeWaveform, type WaveformOptions } from '../../verify/judge-waveform.js';
import { bindPins } from '../../wave/bind.js';
import { mapEntries } from '../../wave/pin-map.js';
import { indexNames, nameKey, readings } from '../../wave/signal-names.js';
import type { PinBatch, Waveform } from '../../wave/stream.js';
import { isDelayed } from '../nets.js';
import { BoardReplay } from './board-replay.js';
import { type RecordedBoard, subjectsOf } from './recorded-board.js';
import { type FindPort, wireRecording } from './recorded-wiring.js';

export interface OnBoardOptions extends WaveformOptions, Pick<Subject, 'preload'> {
  /** These two find the design's ports in the waveform. */
  readonly scope?: string;
  readonly map?: readonly string[];
}

/** Judges a waveform of the design's ports at the chips' pins, over all of the board's delays. It closes the waveform. */
export async function judgeOnBoard(
  waveform: Waveform,
  recorded: RecordedBoard,
  { scope, map, preload, ...options }: OnBoardOptions = {},
): Promise<Judgement> {
  try {
    const index = indexNames(waveform.signals);
    const mapped = mapEntries(map ?? []).map(({ pin }) => nameKey(pin));
    // A bus may be wider than the bits that the board takes from it.
    const find: FindPort = (name, leastWidth) => {
      const named = mapped.includes(nameKey(name)) ? [] : (index.get(nameKey(name)) ?? []);
      const all = readings(named.filter(({ bySuffix }) => !bySuffix)).sort((one, other) => one.width - other.width);
      const found = all.find(({ width }) => width >= leastWidth);
      return found && found.width > 1 ? { width: found.width, range: found.signal?.range } : undefined;
    };
    const wiring = wireRecording(recorded.board, recorded.chips, recorded.dual, find);
    const { subjects, names } = subjectsOf(recorded, wiring, preload);
    const { used } = wiring;
    const channels = used.map(({ name }) => name);
    const notes = new Set<string>();
    let isWhole = waveform.resolutionPs === 0 && !preload && !options.skewPs;

    const pins = Object.fromEntries(used.map(({ name, width }) => [name, { direction: 'output', width } as const]));
    const bind: WaveformOptions['bind'] = (stretch) => {
      const bound = bindPins(stretch, [{ pins: used, scope, map }]);
      const ports = new Set(channels.filter((_, place) => bound.sources[place]));
      const absent = channels.filter((name) => !ports.has(name) && name !== wiring.reset?.name);
      const replay = new BoardReplay(wiring, names, { channels, ports, isWhole });
      isWhole = false;
      if (absent.length > 0) notes.add(`The waveform lacks ${absent.join(', ')}; name them with --map PORT=SIGNAL.`);
      for (const note of replay.notes) notes.add(note);
      async function* read(): AsyncGenerator<PinBatch> {
        for await (const batch of bound.read()) yield replay.route(batch);
        yield replay.finish();
      }
      return { sources: replay.sources, read, analog: bound.analog, probed: { name: 'board', pins } };
    };
    // Delays move the edges of a capture off its samples, and those that are less than a sample apart have no sure order.
    const skewPs = Math.max(options.skewPs ?? 0, Number(waveform.resolutionPs > 0 && wiring.nets.some(isDelayed)));
    const judgement = await judgeWaveform(waveform, subjects, { ...options, skewPs, bind });
    return { ...judgement, notes: [...judgement.notes, ...notes] };
  } finally {
    await waveform.close();
  }
}
