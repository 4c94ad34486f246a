export const pin = (name: string, more = {}) => ({ name, present: true, followed: true, ...more });

/** A rule of this class from 1 ns to 2 ns, with no judge around it. `found` gets what it reports. */
export function ruleOn(Class, spec = {}, ...rest) {
  const found = [];
  const host = { now: 0, report: (violation, _spec, spanPs) => found.push({ ...violation, spanPs }) };
  const whole = { symbol: 't', description: 'Width', source: 'Table 1', min: 1000, max: 2000, needs: [], ...spec };
  return { rule: new Class('m.t', whole, host, ...rest), host, found };
}
