import { describeCorner } from '../check/corners/wording.js';
import { formatAmount } from '../check/rule.js';
import { clipsLargeSignals } from '../chips/sensor.js';
import { formatLimits } from '../report/phrases.js';
import { sweepLines } from '../report/sweep-text.js';
import type { EdgeSweep } from '../report/timing.js';
import { textTable } from '../support/text-table.js';
import { formatFrequency, formatTime, NS, SECOND } from '../wave/time.js';
import { fullScaleElectrons } from './gain.js';
import { describeBreach, slackOf } from './margin.js';
import { sweepEdges } from './place-edges.js';
import type { Plan } from './plan.js';

const roughly = (ps: number): string => formatTime(Math.round(ps / NS) * NS);

/** What is legal, but gives wrong values in a bright scene. */
function largeSignalWarnings({ camera: { sensor }, readout: { binning }, pixelClockHz, transfer }: Plan): string[] {
  if (!sensor.largeSignal) return [];
  const { electrons, periodPs, source } = sensor.largeSignal;
  const fullScale = fullScaleElectrons(sensor, transfer);
  const isFast = SECOND / pixelClockHz < periodPs;
  if (!isFast || binning.rows * binning.columns === 1 || clipsLargeSignals(fullScale, electrons)) return [];
  return [
    `${sensor.name}.largeSignal: above ${formatFrequency(SECOND / periodPs)} the output follows at most ${electrons} electrons, ` +
      `and a bin reaches ${fullScale} before the converter clips (${source}). Raise the gain, or lower the clock`,
  ];
}

function warningsOf(plan: Plan): string[] {
  const outside = plan.margins.filter((margin) => slackOf(margin) < 0);
  return [...largeSignalWarnings(plan), ...outside.map((margin) => `${margin.rule}: ${describeBreach(margin)}`)];
}

function sweepsOf({ frontEnd, board, edges, pixelClockHz, settings: { phases } }: Plan): EdgeSweep[] {
  if (board.file === undefined) return [];
  return sweepEdges(frontEnd.pixel({ pixelPs: SECOND / pixelClockHz, phases, board }), edges);
}

export function planText(plan: Plan, files: readonly string[]): string {
  const { camera, readout, settings, transfer } = plan;
  const rate = `${camera.trigger ? 'triggered, up to ' : ''}${(SECOND / plan.periodPs).toFixed(2)} frames a second`;
  const facts = [
    ['Picture', `${readout.width} x ${readout.height}, ${camera.mode} output, through ${plan.frontEnd.name}`],
    ...(plan.board.file === undefined ? [] : [['Board', `${plan.board.file}; each time is at its worst corner`]]),
    ['Clocks', `pixel ${formatFrequency(plan.pixelClockHz)}, FPGA ${formatFrequency(plan.fpgaClockHz)}`],
    ['Frame rate', `${rate} (${roughly(plan.periodPs)})`],
    ['Exposure', `${roughly(plan.exposurePs)}${settings.line_shutter ? ', overlapping the readout' : ''}`],
    ['Gain', `${transfer.gainDb.toFixed(2)} dB, black at ${transfer.blackLevel} of ${transfer.maxCode}`],
    ...warningsOf(plan).map((warning) => ['Warning', warning]),
  ];
  const margins = plan.margins.map((margin) => {
    const { rule, planned, unit = 'ps', corner = [] } = margin;
    const slack = `${slackOf(margin) < 0 ? '' : '+'}${formatAmount(slackOf(margin), unit)}`;
    return [rule, formatLimits(margin), formatAmount(planned, unit), slack, describeCorner(corner)];
  });
  const headings = ['Rule', 'Limit', 'Planned', 'Margin', margins.some((row) => row[4]) ? 'With' : ''];
  const table = textTable([headings, ...margins]).map((line) => line.trimEnd());
  const sections = [textTable(facts, ''), table, sweepLines(sweepsOf(plan)), files.map((file) => `Wrote ${file}`)];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

export function planJson(plan: Plan, files: readonly string[]): object {
  const { frontEnd, readout, pixelClockHz, fpgaClockHz, periodPs, exposurePs, transfer, settings, writes } = plan;
  return {
    formatVersion: 1,
    sensor: plan.camera.sensor.name,
    frontEnd: frontEnd.name,
    width: readout.width,
    height: readout.height,
    pixelClockHz,
    fpgaClockHz,
    framesPerSecond: SECOND / periodPs,
    periodPs,
    exposurePs,
    gainDb: transfer.gainDb,
    blackLevel: transfer.blackLevel,
    settings,
    writes,
    margins: plan.margins.map((margin) => ({ ...margin, margin: slackOf(margin) })),
    warnings: warningsOf(plan),
    ...(plan.board.file !== undefined && { board: plan.board.file, sweeps: sweepsOf(plan) }),
    files,
  };
}
