import { expect, test } from 'vitest';
import { ruleOf, type Sketch } from '../support/sketch.js';

const STATUSES = ['pass', 'unexercised', 'undecided', 'absent'];

/** Keys of the rule's summary; the time of its first finding; and what the result must list, or with a `!` must not. */
interface Details extends Record<string, unknown> {
  at?: number;
  relies?: string;
  covers?: string;
  note?: string;
}

/** A value to draw with, and then the rule's status, or words of its first failure or warning. */
type Row = [value: unknown, outcome: string, details?: Details];

/** Gives a way to try one rule of a model on waveforms that differ in one value. Each row is a test. */
export function casesOf(model, defaults = {}) {
  return (symbol: string, title: string, draw: (value) => Sketch | [Sketch, object], ...rows: Row[]) => {
    for (const [value, outcome, { at, relies, covers, note, ...summary } = {}] of rows) {
      test(`${symbol}, ${title}: ${JSON.stringify(value)} gives "${outcome}"`, () => {
        const [sketch, options] = [draw(value)].flat();
        const judgement = sketch.judge(options?.model ?? model, { ...defaults, ...options });
        const rule = ruleOf(judgement, `${model.name}.${symbol}`);
        const first = [...judgement.violations, ...judgement.warnings].find((each) => each.rule === rule.rule);
        if (STATUSES.includes(outcome)) expect(first?.message ?? rule.status).toBe(outcome);
        else expect(first?.message ?? rule.status).toContain(outcome);
        expect(rule).toMatchObject(summary);
        if (at !== undefined) expect(first.timePs).toBe(at);
        expectListed(
          judgement.assumptions.map(({ name }) => `${name};`),
          relies && `${relies};`,
        );
        expectListed(judgement.modesCovered, covers);
        expectListed(judgement.notes, note);
      });
    }
  };
}

function expectListed(list: string[], words: string | undefined) {
  if (words?.startsWith('!')) expect(list.join()).not.toContain(words.slice(1));
  else if (words) expect(list.join()).toContain(words);
}

export function without<Drawn extends Sketch>(sketch: Drawn, drops: (change: Sketch['changes'][number]) => boolean) {
  for (const change of sketch.changes.splice(0)) if (!drops(change)) sketch.changes.push(change);
  return sketch;
}

export function later<Drawn extends Sketch>(sketch: Drawn, waitPs: number) {
  sketch.now += waitPs;
  return sketch;
}

export function repeat<Drawn>(drawn: Drawn, count: number, step: (drawn: Drawn, index: number) => unknown) {
  for (let index = 0; index < count; index++) step(drawn, index);
  return drawn;
}
