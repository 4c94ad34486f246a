import { writeWhole } from '../support/atomic-write.js';
import { rangeText } from './bits.js';
import type { SignalInfo, Waveform } from './stream.js';
import {
  END_MARK,
  END_PROMISE,
  NOTE_COMMENT,
  RESOLUTION_COMMENT,
  SAMPLE_PERIOD_COMMENT,
  UNTIMED_COMMENT,
} from './vcd-comments.js';
import { FS_PER_UNIT } from './vcd-header.js';
import { formatVcdValue } from './vcd-values.js';

export type VcdContent = Omit<Waveform, 'name' | 'close'>;

const TYPES = { bits: 'wire', real: 'real', string: 'string', event: 'event' } as const;

/** Writes every signal and change, or leaves `path` as it was. */
export async function writeVcd(path: string, waveform: VcdContent): Promise<void> {
  await writeWhole(path, vcdText(waveform));
}

/** The text of a VCD, a piece for each batch. */
export async function* vcdText(waveform: VcdContent): AsyncGenerator<string> {
  const nets: SignalInfo[] = [];
  for (const signal of waveform.signals) nets[signal.channel] ??= signal;
  const ids = nets.map((_, channel) => idOf(channel));
  const { label, tickFs } = timescale(waveform.timescalePs ?? 1);
  const comments = [END_PROMISE, ...(waveform.notes ?? []).map((note) => `${NOTE_COMMENT} ${note}`)];
  if (waveform.resolutionPs > 0) comments.push(`${RESOLUTION_COMMENT} ${waveform.resolutionPs}`);
  const { samplePeriodPs = waveform.resolutionPs } = waveform;
  if (samplePeriodPs < waveform.resolutionPs) comments.push(`${SAMPLE_PERIOD_COMMENT} ${samplePeriodPs}`);
  if (waveform.untimed) comments.push(UNTIMED_COMMENT);
  yield [
    '$version ccdbench $end\n',
    ...comments.map((comment) => `$comment ${comment.replaceAll('$', '_')} $end\n`),
    waveform.untimed && waveform.timescalePs === undefined ? '' : `$timescale ${label} $end\n`,
    declarations(waveform.signals, ids),
    '$enddefinitions $end\n',
  ].join('');

  let writtenPs = -1;
  let endPs = 0;
  const stamp = (timePs: number): string => {
    if (timePs === writtenPs) return '';
    writtenPs = timePs;
    return `#${ticks(timePs, tickFs)}\n`;
  };
  /** Each pause has two marks, one for each end. */
  let marks = 0;
  const pausesUpTo = (timePs: number): string => {
    let text = '';
    for (let pause = waveform.pauses?.[marks >> 1]; pause; pause = waveform.pauses?.[++marks >> 1]) {
      const [markPs, command] = marks % 2 === 0 ? [pause.fromPs, '$dumpoff'] : [pause.toPs, '$dumpon'];
      if (markPs > timePs) break;
      text += `${stamp(markPs)}${command} $end\n`;
    }
    return text;
  };
  for await (const { count, times, channels, values, literals, untilPs } of waveform.read()) {
    let text = '';
    for (let index = 0; index < count; index++) {
      if (times[index] !== writtenPs) text += pausesUpTo(times[index]) + stamp(times[index]);
      const channel = channels[index];
      text += `${formatVcdValue(values[index], literals?.get(index), nets[channel])}${ids[channel]}\n`;
    }
    endPs = untilPs;
    text += pausesUpTo(untilPs);
    if (text) yield text;
  }
  if (endPs > writtenPs) yield `#${ticks(endPs, tickFs)}\n`;
  yield `$comment ${END_MARK} $end\n`;
}

/** Printable ASCII without `#` and `$`, which lead some readers astray. */
function idOf(channel: number): string {
  const digit = channel % 92;
  const last = String.fromCharCode(digit < 2 ? 33 + digit : 35 + digit);
  return channel < 92 ? last : idOf(Math.floor(channel / 92) - 1) + last;
}

/** The standard allows 1, 10 or 100 of a unit: the largest such step that divides the source's. */
function timescale(sourcePs: number): { label: string; tickFs: number } {
  const sourceFs = Math.round(sourcePs * 1000);
  const steps = Object.entries(FS_PER_UNIT).flatMap(([unit, size]) =>
    [100, 10, 1].map((amount) => ({ label: `${amount} ${unit}`, tickFs: amount * size })),
  );
  return steps.find(({ tickFs }) => sourceFs % tickFs === 0) ?? steps[steps.length - 1];
}

function ticks(timePs: number, tickFs: number): string {
  const exact = timePs / (tickFs / 1000);
  if (exact > Number.MAX_SAFE_INTEGER) return String(BigInt(timePs.toFixed(3).replace('.', '')) / BigInt(tickFs));
  const whole = Math.round(exact);
  // A fraction remains only where the source had one.
  return String(Math.abs(exact - whole) <= exact * 2 ** -51 ? whole : exact);
}

function declarations(signals: readonly SignalInfo[], ids: readonly string[]): string {
  const word = (name: string): string => name.replace(/[\s\p{Cc}]+/gu, '_').replace(/^\$(?=end|var|(up)?scope)/, '_');
  let text = '';
  let open: readonly string[] = [];
  for (const signal of signals) {
    const { scope, kind, width, channel, name } = signal;
    let shared = 0;
    while (shared < open.length && open[shared] === scope[shared]) shared++;
    text += '$upscope $end\n'.repeat(open.length - shared);
    for (const inner of scope.slice(shared)) text += `$scope module ${word(inner)} $end\n`;
    open = scope;
    text += `$var ${TYPES[kind]} ${width} ${ids[channel]} ${`${word(name)} ${rangeText(signal)}`.trim()} $end\n`;
  }
  return text + '$upscope $end\n'.repeat(open.length);
}
