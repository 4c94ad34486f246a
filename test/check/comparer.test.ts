import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Comparer } from '../../src/check/comparer.js';
import { History } from '../../src/check/history.js';
import { X } from '../../src/wave/stream.js';

const value = fc.constantFrom(0, 1, 0, 1, 2, X);
/** One picosecond. Most agree, so that the comparer's short path has runs to take. */
const instant = fc.record({
  expected: value,
  instead: fc.oneof({ arbitrary: fc.constant(undefined), weight: 6 }, value),
  repeated: fc.boolean(),
  asked: fc.constantFrom('nothing', 'nothing', 'nothing', 'advance', 'predicts'),
});

test.each([0, Number.POSITIVE_INFINITY])('agrees with a look at each picosecond, compiled after %d', (compileAfter) => {
  const property = fc.property(fc.array(instant, { minLength: 20, maxLength: 80 }), (instants) => {
    const observed = new History();
    const found = { starts: [] as number[], predicted: [] as boolean[] };
    const wanted = { starts: [] as number[], predicted: [] as boolean[] };
    const comparer = new Comparer(observed, (timePs) => found.starts.push(timePs), compileAfter);
    let [last, stretches] = [{ expected: X, actual: X }, 0];
    for (const [timePs, { expected, instead, repeated, asked }] of instants.entries()) {
      const actual = instead ?? expected;
      if (actual !== last.actual) observed.push(timePs, actual);
      // The model may change its mind within an instant.
      if (repeated) comparer.expect(timePs, actual);
      if (asked === 'advance') comparer.advance(timePs);
      if (asked === 'predicts') found.predicted.push(comparer.predicts(timePs));
      if (repeated || expected !== last.expected) comparer.expect(timePs, expected);

      if (asked === 'predicts') wanted.predicted.push(last.expected !== X);
      const goesOn = last.expected !== X && last.expected !== last.actual && last.expected !== actual;
      if (expected !== X && expected !== actual && !goesOn) wanted.starts.push(timePs);
      if (expected !== X && expected !== last.expected) stretches++;
      last = { expected, actual };
    }
    comparer.finish(instants.length);
    expect(found).toEqual(wanted);
    expect(comparer.valuesCompared).toBe(stretches);
  });
  fc.assert(property, { numRuns: 1000 });
});
