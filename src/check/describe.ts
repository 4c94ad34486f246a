import { Judge } from './judge.js';
import { type Assumption, type Model, type Parameter, type PinSpec, widthOf } from './model.js';
import type { RuleSummary } from './result.js';

type RuleDescription = Pick<RuleSummary, 'rule' | 'description' | 'source' | 'evidence' | 'unit' | 'min' | 'max'>;

export interface ModelDescription {
  pins: { name: string; direction: PinSpec['direction']; width: number; analog: boolean; internal: boolean }[];
  rules: RuleDescription[];
  parameters: (Parameter & { name: string })[];
  assumptions: (Assumption & { name: string })[];
}

/** What a model has, as plain data. Rules are declared on attaching, so it is attached to an empty waveform. */
export function describeModel(model: Model): ModelDescription {
  const { rules } = new Judge([{ model }], Object.keys(model.pins)).finish();
  return {
    pins: Object.entries(model.pins).map(([name, spec]) => {
      const { direction, analog = false, internal = false } = spec;
      return { name, direction, width: widthOf(spec), analog, internal };
    }),
    rules: rules.map(({ rule, description, source, evidence, unit, min, max }) => ({
      rule,
      description,
      source,
      evidence,
      unit,
      min,
      max,
    })),
    parameters: Object.entries(model.parameters ?? {}).map(([name, parameter]) => ({ name, ...parameter })),
    assumptions: Object.entries(model.assumptions ?? {}).map(([name, assumption]) => ({ name, ...assumption })),
  };
}
