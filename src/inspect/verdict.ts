import type { Judgement, RuleSummary, Violation } from '../check/result.js';
import type { AreaSensor } from '../chips/sensor.js';
import type { Grading } from '../chips/sensor-quality.js';
import type { Inspection } from './inspect.js';

type Test = keyof Inspection['figures'] | keyof Inspection['counts'];
type Row = readonly [description: string, unit: string, source: string, frame?: 'bright' | 'dark'];

const TESTS: Readonly<Record<Test, Row>> = {
  globalUniformity: ['Global uniformity', '% rms', 'Table 7', 'bright'],
  peakToPeak: ['Peak to peak uniformity', '% pp', 'Table 7', 'bright'],
  centreUniformity: ['Centre uniformity', '% rms', 'Table 7', 'bright'],
  darkCentreUniformity: ['Dark centre uniformity', 'e- rms', 'Table 7', 'dark'],
  darkGlobalUniformity: ['Dark global uniformity', 'mV pp', 'Table 7', 'dark'],
  majorDefects: ['Major defects that stand alone', '', 'Table 9'],
  minorDefects: ['Minor dark-field defects', '', 'Table 9', 'dark'],
  deadPixels: ['Dead pixels', '', 'Table 9', 'bright'],
  saturatedPixels: ['Saturated pixels', '', 'Table 9', 'dark'],
  clusters: ['Clusters', '', 'Table 9'],
  columns: ['Column defects', '', 'Table 9'],
  oversizeClusters: ['Groups too large or wide for a cluster', '', 'Table 9'],
  closeDefects: ['Major defects too near another', '', 'Table 9, note 1'],
};

/** Where Table 9 is silent. */
const READINGS = {
  contiguous: 'Defects that touch at a side or a corner are contiguous',
  majorCount:
    'One limit is shared by the major defects of both fields, dead and saturated ones included, outside clusters',
};

export const amountOf = (value: number, unit = ''): string => (unit ? `${value.toFixed(2)} ${unit}` : String(value));

function whereIs(test: Test, { groups, tooClose, colours, figures }: Inspection): string {
  const kind = ({ columns: 'column', oversizeClusters: 'oversize' } as Partial<Record<Test, string>>)[test];
  const first = test === 'closeDefects' ? tooClose : groups.find((group) => group.kind === kind);
  if (first) return `, the first at (${first.x}, ${first.y})`;
  const name = test as keyof typeof figures;
  const worst = name in figures && colours.length > 1 && colours.find((each) => each.figures[name] === figures[name]);
  return worst ? ` in colour ${worst.colour}` : '';
}

/** The tests as rules, so that waivers, JUnit and `merge` take them as they do any other. */
export function judgementOf(sensor: AreaSensor, inspection: Inspection): Judgement {
  const found: Partial<Record<Test, number>> = { ...inspection.figures, ...inspection.counts };
  const violations: Violation[] = [];
  const rules = (Object.entries(TESTS) as [Test, Row][]).map(
    ([test, [description, unit, table, frame]]): RuleSummary => {
      const isGiven = sensor.gradingGiven?.includes(test);
      const isInherited = sensor.gradingGiven !== undefined && !isGiven;
      const source = isGiven ? 'the part file' : `${isInherited ? 'kai2020: ' : ''}${table}`;
      const [rule, limit, measured = 0] = [
        `${sensor.name}.${test}`,
        sensor.grading[test as keyof Grading] ?? 0,
        found[test],
      ];
      const evidence = isInherited ? 'sibling' : 'datasheet';
      const about = { rule, description, source, evidence, unit, max: limit, undecided: 0 } as const;
      if (frame && !inspection[frame]) return { ...about, status: 'unexercised', checks: 0, failures: 0 };
      const fails = measured > limit;
      const message = `${description}: ${amountOf(measured, unit)}${whereIs(test, inspection)}; the limit is ${amountOf(limit, unit)}`;
      if (fails) violations.push({ rule, timePs: 0, measured, limit, message });
      const worst = { measured, limit, margin: limit - measured, timePs: 0 };
      return { ...about, status: fails ? 'fail' : 'pass', checks: 1, failures: Number(fails), worst };
    },
  );
  const assumptions = Object.entries(READINGS).map(([name, description]) => {
    return { name: `inspect.${name}`, evidence: 'assumed' as const, description };
  });
  const borrowed = rules.filter(({ evidence }) => evidence === 'sibling').length;
  const notes = [
    ...inspection.notes,
    ...(borrowed > 0
      ? [`${borrowed} of the limits are the KAI-2020's: a part file gives its own under "grading"`]
      : []),
    ...(['bright', 'dark'] as const)
      .filter((frame) => !inspection[frame])
      .map((frame) => `With no --${frame} frame, its tests were not made`),
  ];
  const nothing = { mismatches: [], warnings: [], writes: [], pins: [], modesCovered: [] };
  return { durationPs: 0, resolutionPs: 0, cyclesCompared: 0, ...nothing, violations, assumptions, rules, notes };
}
