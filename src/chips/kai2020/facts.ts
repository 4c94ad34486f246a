import type { Parameter } from '../../check/model.js';
import { NS } from '../../wave/time.js';
import type { Layout } from '../common/sensor-geometry.js';
import type { SensorChanges, SensorTime, TimeRow } from '../sensor.js';
import type { FlawGrades, Grading } from '../sensor-quality.js';
import { PARAMETERS } from './parameters.js';
import { FLAWS, GRADING } from './quality.js';
import { LAYOUT, LIMITS, MICROVOLTS_PER_ELECTRON, type SensorLimits, type Timing } from './timing.js';

/** Every number in which one sensor of this design differs from another. */
export interface Facts extends SensorLimits {
  readonly name: string;
  readonly layout: Layout;
  readonly microvoltsPerElectron: number;
  readonly parameters: Readonly<Record<string, Parameter>>;
  readonly flaws: FlawGrades;
  readonly grading: Grading;
  readonly gradingGiven?: readonly string[];
  /** What part files have changed. `timing` has a number even where they take a limit away. */
  readonly changed: SensorChanges['limits'];
}

export const KAI2020: Facts = {
  name: 'kai2020',
  ...LIMITS,
  layout: LAYOUT,
  microvoltsPerElectron: MICROVOLTS_PER_ELECTRON,
  parameters: PARAMETERS,
  flaws: FLAWS,
  grading: GRADING,
  changed: new Map(),
};

export function changedFacts(base: Facts, changes: SensorChanges): Facts {
  const { name, limits, parameters, microvoltsPerElectron = base.microvoltsPerElectron } = changes;
  const layout = { ...base.layout, ...changes.geometry };
  const rows = Object.entries(base.timing).map(([symbol, row]) => {
    const min = limits.get(symbol)?.min ?? row.min;
    // No rule holds tFD to the KAI-2020's maximum, so a sensor with its own tFD does not inherit it.
    const keptMax = symbol === 'tFD' && limits.has(symbol) ? Number.POSITIVE_INFINITY : row.max;
    const max = Math.max(min, limits.get(symbol)?.max ?? keptMax);
    return [symbol, { min, max, nominal: Math.min(Math.max(row.nominal, min), max) }];
  });
  const size = (key: string, max: number): Parameter => {
    const isSet = parameters[key].default !== base.parameters[key].default;
    return { ...parameters[key], max, default: isSet ? Math.min(parameters[key].default, max) : max };
  };
  const gradeOf = (grade: keyof FlawGrades): FlawGrades[typeof grade] => {
    const own = changes.flaws?.[grade];
    // A part's own read noise holds at every rate, unless it gives two.
    return { ...base.flaws[grade], ...(own?.readNoise !== undefined && { fastReadNoise: undefined }), ...own };
  };
  return {
    name,
    layout,
    microvoltsPerElectron,
    timing: Object.fromEntries(rows) as Timing,
    barrierSkewPs: base.barrierSkewPs,
    largeSignal: { ...base.largeSignal, electrons: limits.get('largeSignal')?.max ?? base.largeSignal.electrons },
    parameters: {
      ...parameters,
      ACTIVE_COLUMNS: size('ACTIVE_COLUMNS', layout.columns),
      ACTIVE_ROWS: size('ACTIVE_ROWS', layout.rows),
    },
    flaws: { typical: gradeOf('typical'), worst: gradeOf('worst') },
    grading: { ...base.grading, ...changes.grading },
    gradingGiven: [...(base.gradingGiven ?? []), ...Object.keys(changes.grading ?? {})],
    changed: limits,
  };
}

export function timesOf({ name, timing, changed }: Facts): Record<SensorTime, TimeRow> {
  const rows = Object.entries(timing).map(([symbol, { min, max, nominal }]): [string, TimeRow] => {
    const given = changed.get(symbol);
    const hasNoMax = given?.max === null || !Number.isFinite(max);
    const limits = { min: given?.min === null ? undefined : min, max: hasNoMax ? undefined : max };
    const source = given?.source ?? (name === KAI2020.name ? 'Table 14' : `${KAI2020.name}: Table 14`);
    return [symbol, { ...limits, neededPs: min, nominalPs: nominal, source }];
  });
  return Object.fromEntries(rows) as Record<SensorTime, TimeRow>;
}

/** The time that a whole transfer takes, which the models count in nanoseconds. */
export function transferNs({ timing }: Pick<Facts, 'timing'>, symbol: 'tV3rd' | 'tVCCD' | 'tHD'): number {
  return Math.max(1, Math.floor(timing[symbol].min / NS));
}

function moduleParameters(facts: Facts): Record<string, number> {
  const { layout, parameters } = facts;
  const defaults = Object.entries(parameters).flatMap(([name, each]) => (each.rulesOnly ? [] : [[name, each.default]]));
  return {
    ...Object.fromEntries(defaults),
    FULL_COLUMNS: layout.columns,
    FULL_ROWS: layout.rows,
    EMPTY_PIXELS: layout.emptyPixels,
    DARK_COLUMNS: layout.darkColumns,
    BUFFER_COLUMNS: layout.bufferColumns,
    BUFFER_ROWS: layout.bufferRows,
    DARK_ROWS_FIRST: layout.darkRowsFirst,
    DARK_ROWS_LAST: layout.darkRowsLast,
    UV_PER_ELECTRON: facts.microvoltsPerElectron,
    TV3RD_NS: transferNs(facts, 'tV3rd'),
    TVCCD_NS: transferNs(facts, 'tVCCD'),
    THD_NS: transferNs(facts, 'tHD'),
  };
}

/** Those that differ from the Verilog module's defaults. */
export function verilogParametersOf(facts: Facts): Record<string, number> {
  const defaults = moduleParameters(KAI2020);
  return Object.fromEntries(
    Object.entries(moduleParameters(facts)).filter(([name, value]) => value !== defaults[name]),
  );
}
