import { Judge } from '../check/judge.js';
import type { Model } from '../check/model.js';
import type { ModelBench } from '../check/model-bench.js';
import type { CheckedRuleSpec } from '../check/rule.js';

/** A model declares its rules on attaching, so it is attached to an empty waveform. */
export function declaredRules(model: Model): CheckedRuleSpec[] {
  let rules: ModelBench['rules'] = [];
  const attach: Model['attach'] = (bench) => {
    ({ rules } = bench as ModelBench);
    model.attach(bench);
  };
  new Judge([{ model: { ...model, attach } }], Object.keys(model.pins));
  return rules.map(({ spec }) => spec);
}
