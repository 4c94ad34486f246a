import type { PinSpec } from '../check/model.js';
import type { Chip } from '../chips/chip.js';
import type { JsonFile } from '../support/json-file.js';
import { addLivePinRules } from './live-pins.js';
import type { PartFile } from './part-schema.js';
import { isSameEvent, pinNamed, readAt } from './phrases.js';
import { SENSOR_KEYS } from './sensor-changes.js';
import { readSerial } from './serial-layout.js';
import { SerialPort } from './serial-port.js';
import { type Row, readTable } from './table.js';
import { addTableRules } from './table-rules.js';

/** What the table says of a pin's shortest pulse and period, so that a capture too slow for them decides nothing. */
function speedOf(pin: string, rows: readonly Row[]): Pick<PinSpec, 'shortestPulsePs' | 'shortestPeriodPs'> {
  const widths: number[] = [];
  const periods: number[] = [];
  for (const row of rows) {
    if (!('from' in row) || row.count || !row.min || row.from.pin !== pin || row.to.pin !== pin) continue;
    (isSameEvent(row.from, row.to) && row.from.kind !== 'changes' ? periods : widths).push(row.min);
  }
  const [shortestPulsePs, shortestPeriodPs] = [[...widths, ...periods.map((ps) => ps / 2)], periods].map((all) =>
    all.length > 0 ? Math.min(...all) : undefined,
  );
  return { shortestPulsePs, shortestPeriodPs };
}

function readPins(file: JsonFile, part: PartFile): Record<string, PinSpec> {
  const entries = Object.entries(part.pins ?? {});
  if (entries.length === 0) throw file.refusal(['pins'], 'give the pins, or the built-in part that this one "extends"');
  const owners = new Map<string, string>();
  for (const [name, { aliases = [], analog, width }] of entries) {
    if (analog && width) throw file.refusal(['pins', name, 'width'], 'an analog pin has no width');
    for (const spelling of new Set([name, ...aliases].map((each) => each.toLowerCase()))) {
      if (owners.has(spelling))
        throw file.refusal(['pins', name], `'${spelling}' already names ${owners.get(spelling)}`);
      owners.set(spelling, name);
    }
  }
  return Object.fromEntries(entries.map(([name, { mayRest: _, ...spec }]) => [name, spec]));
}

/** The part that a file's own pins and tables describe. */
export function tablePart(file: JsonFile, part: PartFile): Chip {
  const misplaced = (['limits', 'parameters', ...SENSOR_KEYS] as const).find((key) => part[key]);
  if (misplaced) throw file.refusal([misplaced], 'it changes a built-in part: name that one in "extends"');
  const pins = readPins(file, part);
  const { clock: clockName } = part;
  if (!clockName) throw file.refusal(['clock'], 'it is missing: give the pin that clocks the part');
  const clock = readAt(file, ['clock'], () => pinNamed(clockName, { pins }));
  const layout = readSerial(file, part, { pins });
  const registers = layout?.registers;
  const rows = readTable(file, part, { pins, registers });
  if (rows.length === 0 && !layout)
    throw file.refusal(['rules'], 'nothing could be checked: give a rule or a serial port');

  for (const name of Object.keys(pins)) pins[name] = { ...pins[name], ...speedOf(name, rows) };
  if (layout) pins[layout.data] = { ...pins[layout.data], mayFloat: true };
  const serial = layout ? [layout.select, layout.clock, layout.data] : [];
  const isDriven = (name: string): boolean => pins[name].direction === 'input' && !part.pins?.[name].mayRest;
  const driven = new Set(Object.keys(pins).filter(isDriven));
  return {
    name: part.name,
    description: part.description ?? 'A part from a file',
    pins,
    clock,
    registers,
    attach(bench) {
      const port = layout && new SerialPort(bench, layout);
      const fieldOf = (name: string): number | undefined => port?.fieldOf(name);
      addTableRules(bench, rows, fieldOf);
      addLivePinRules(bench, { rows, clock, driven, serial }, fieldOf);
    },
  };
}
