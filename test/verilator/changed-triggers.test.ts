import { expect, test } from 'vitest';
import { testOnlyChangedTriggers } from '../../src/verilator/compat/changed-triggers.js';

const WAS = 'self.__Vtrigrprev__TOP__';
const EDGES = [
  `self.clk & ~${WAS}clk`,
  `~self.clk & ${WAS}clk | self.bus != ${WAS}bus`,
  `self.bus != ${WAS}bus | self.__VdlySched.awaitingCurrentTime()`,
];

/** The function as Verilator 5.032 writes it. Without casts, its body is JavaScript too. */
const written = (conditions) => `void Vdesign___024root___eval_triggers__act(Vdesign___024root* vlSelf) {
    // Body
${conditions.map((condition, index) => `    self.__VactTriggered.set(${index}U, (${condition}));`).join('\n')}
    ${WAS}clk 
        = self.clk;
    ${WAS}bus = self.bus;
}
`;

function run(code, state) {
  const [clk, wasClk, bus, wasBus, due] = [0, 1, 2, 3, 4].map((bit) => (state >> bit) & 1);
  const set = [true, true, true];
  const self = {
    ...{ clk, bus, __Vtrigrprev__TOP__clk: wasClk, __Vtrigrprev__TOP__bus: wasBus },
    __VdlySched: { awaitingCurrentTime: () => due },
    __VactTriggered: { set: (index, value) => set.splice(index, 1, Boolean(value)), clear: () => set.fill(false) },
  };
  new Function('self', 'VL_UNLIKELY', code.slice(code.indexOf('{')).replace(/(\d)U/g, '$1'))(self, Boolean);
  return [set, self.__Vtrigrprev__TOP__clk, self.__Vtrigrprev__TOP__bus];
}

test('the same triggers are set and the same values kept, whatever has moved', () => {
  const plain = written(EDGES);
  const faster = testOnlyChangedTriggers(plain);
  expect(faster).toContain(`if (VL_UNLIKELY(${WAS}clk != (self.clk)))`);
  for (let state = 0; state < 32; state++) expect(run(faster, state)).toEqual(run(plain, state));
});

test.each([
  ['a level', `self.clk & ~${WAS}clk | self.bus`],
  ['an event', 'self.done.isFired()'],
  ['an array', `${WAS}bus.neq(self.bus)`],
  ['a value that is not kept', `self.other != ${WAS}other`],
])('a function that waits for %s is left alone', (_, condition) => {
  const plain = written([...EDGES, condition]);
  expect(testOnlyChangedTriggers(plain)).toBe(plain);
});
