import type { NewLimits } from '../check/inheritance.js';
import type { PinSpec } from '../check/model.js';
import type { CheckedRuleSpec } from '../check/rule.js';
import type { Chip } from '../chips/chip.js';
import type { Sensor } from '../chips/sensor.js';
import type { JsonFile } from '../support/json-file.js';
import { didYouMean } from '../support/suggest.js';
import { declaredRules } from './declared-rules.js';
import type { PartFile } from './part-schema.js';
import { readLimits } from './phrases.js';
import { readGeometry, readParameters } from './sensor-changes.js';
import { readTable } from './table.js';
import { addTableRules } from './table-rules.js';

const hasLimits = ({ min, max, unit, remark }: CheckedRuleSpec): boolean =>
  (min ?? max ?? unit ?? remark) !== undefined;

function readNewLimits(
  file: JsonFile,
  part: PartFile,
  base: Chip,
  rules: readonly CheckedRuleSpec[],
): Map<string, NewLimits> {
  const limits = new Map(base.inherits?.limits);
  for (const [symbol, entry] of Object.entries(part.limits ?? {})) {
    const path = ['limits', symbol];
    const rule = rules.find((each) => each.symbol === symbol);
    if (!rule || !hasLimits(rule)) {
      const symbols = rules.filter(hasLimits).map((each) => each.symbol);
      const hint = didYouMean(symbol, symbols) || ` There are ${symbols.join(', ')}.`;
      throw file.refusal(path, `${base.name} has no rule '${symbol}'${rule ? ' with limits' : ''}.${hint}`);
    }
    const shape = { unit: rule.unit ?? 'ps', periodic: rule.periodic === true };
    const given = readLimits(file, path, entry ?? { min: null, max: null }, shape);
    if (given.min === undefined && given.max === undefined) throw file.refusal(path, 'give a min or a max');
    const earlier = limits.get(symbol);
    const { min = earlier?.min, max = earlier?.max } = given;
    const [lowest, highest] = [min === undefined ? rule.min : min, max === undefined ? rule.max : max];
    if (typeof lowest === 'number' && typeof highest === 'number' && lowest > highest) {
      const isKept = given.min === undefined || given.max === undefined;
      throw file.refusal(
        path,
        `its min is above its max${isKept ? `, one of which is ${base.name}'s: give both` : ''}`,
      );
    }
    const { source = part.source ?? 'the part file', evidence = 'datasheet' } = entry ?? {};
    limits.set(symbol, { min, max, source, evidence });
  }
  return limits;
}

/** A faster part has shorter pulses, which a capture must be able to follow. */
function quickened(base: Chip, rules: readonly CheckedRuleSpec[], limits: Map<string, NewLimits>): Chip['pins'] {
  const pinsOf = ({ needs }: CheckedRuleSpec): string[] => needs.map(({ name }) => name);
  const entries = Object.entries(base.pins).map(([name, spec]): [string, PinSpec] => {
    const own = rules.filter(
      (rule) => rule.unit === undefined && (rule.periodic || rule.needs.length === 1) && pinsOf(rule).includes(name),
    );
    const ratios = own.map(
      ({ symbol, min = spec.shortestPeriodPs ?? 0 }) => (limits.get(symbol)?.min || Infinity) / min,
    );
    const scaled = (ps: number | undefined): number | undefined => ps && ps * Math.min(1, ...ratios);
    return [
      name,
      { ...spec, shortestPulsePs: scaled(spec.shortestPulsePs), shortestPeriodPs: scaled(spec.shortestPeriodPs) },
    ];
  });
  return Object.fromEntries(entries);
}

/** The model of `base` under the file's name, with the file's limits and defaults, and any rules that it adds. */
export function extendedPart(file: JsonFile, part: PartFile, base: Chip): Chip {
  const misplaced = (['pins', 'clock', 'serial', 'registers'] as const).find((key) => part[key]);
  if (misplaced) throw file.refusal([misplaced], `it does not go with "extends": the part has those of ${base.name}`);
  const rules = declaredRules(base);
  const limits = readNewLimits(file, part, base, rules);
  const rows = readTable(file, part, { pins: base.pins });
  const ownSymbols = new Set([...(base.inherits?.ownSymbols ?? []), ...part.rules.map(({ symbol }) => symbol)]);
  const { name, microvoltsPerElectron, flaws, grading } = part;
  const geometry = readGeometry(file, part, base);
  const parameters = readParameters(file, part, base);
  const { registersFor, sensor } = base;

  /** A sensor gives further models, each of which needs the same. */
  const own = (model: Chip): Chip => ({
    ...model,
    name,
    description: part.description ?? `A part like the ${base.name}`,
    inherits: { from: base.inherits?.from ?? base.name, limits, ownSymbols },
    // Another die has other clock voltages, which a part file cannot give.
    traces: model.traces && part.geometry ? { ...model.traces, levels: [], edges: [] } : model.traces,
    sensor: model.sensor && {
      ...model.sensor,
      seeing: (...view: [never]) => own((model.sensor as Sensor).seeing(...view)),
      variant: (changes) => own((model.sensor as Sensor).variant(changes)),
    },
    attach(bench) {
      model.attach(bench);
      addTableRules(bench, rows, () => undefined);
    },
  });
  if (sensor) return own(sensor.variant({ name, geometry, microvoltsPerElectron, flaws, grading, parameters, limits }));
  return own({
    ...base,
    pins: quickened(base, rules, limits),
    parameters,
    registersFor: registersFor && ((given) => registersFor({ ...part.parameters, ...given })),
  });
}
