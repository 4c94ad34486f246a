import { hex, type RegisterMap } from '../chips/common/register-map.js';
import { describeFields } from '../chips/common/register-script.js';
import { glueRegisters, RUN, type Settings } from '../fpga/settings.js';
import {
  END_ENTRY,
  KIND,
  serialEntry,
  settingEntry,
  splitEntry,
  TABLE_ADDRESS_BITS,
  waitEntries,
} from '../fpga/table.js';
import type { FrontEnd, FrontEndPlan } from './front-end.js';
import { Refusal } from './margin.js';

export interface TableRow {
  readonly entry: number;
  readonly remark: string;
}

/** Pixels for a front end to see its clock, or for a frame to have started. */
const SETTLING_PIXELS = 16;
/** Of `glue_serial` at its default. */
const CLOCKS_PER_BIT = 16;

function remarkOn(registers: RegisterMap, image: Uint32Array, address: number): string {
  const [field] = registers.fieldsAt(address);
  return describeFields(registers.describe(image, address)) || (field ? `${field.name}, low word` : hex(address));
}

/** The table that takes the reference glue and the front end from reset to running. */
export function powerUpTable(frontEnd: FrontEnd, plan: FrontEndPlan, settings: Settings, clockPs: number): TableRow[] {
  const { serial } = frontEnd;
  const { firstFrame } = plan.schedule;
  const glue = glueRegisters.resetImage();
  const chip = serial?.registers.resetImage();

  const set = (values: Partial<Settings>): TableRow[] => {
    const before = glue.slice();
    return glueRegisters
      .set(glue, values)
      .filter(({ address, value }) => value !== before[address])
      .map((word) => ({ entry: settingEntry(word), remark: remarkOn(glueRegisters, glue, word.address) }));
  };
  const together = (values: Partial<Settings>): TableRow[] => [
    ...set({ hold: 1 }),
    ...set(values),
    ...set({ hold: 0 }),
  ];
  const wait = (clocks: number): TableRow[] => waitEntries(clocks).map((entry) => ({ entry, remark: 'wait' }));
  const send = (write: FrontEndPlan['writes'][number]): TableRow[] => {
    if ('waitPs' in write) return wait(write.waitPs / clockPs);
    if (!serial || !chip) throw new Error(`${frontEnd.name} has no serial port`);
    chip[write.address] = write.value;
    const remark = `${frontEnd.name} ${remarkOn(serial.registers, chip, write.address)}`;
    return [{ entry: serialEntry(serial.wordFor(write)), remark }];
  };
  const settle = wait(SETTLING_PIXELS * settings.phases);

  const rows = [
    ...(plan.firstWrites ?? []).flatMap(send),
    ...together({ ...settings, ...firstFrame, run: RUN.stop, hold: 1 }),
    ...settle,
    ...plan.writes.flatMap(send),
    ...settle,
    ...set({ run: settings.run }),
    ...(firstFrame ? [...settle, ...together({ ...settings, hold: 1 })] : []),
    { entry: END_ENTRY, remark: 'end' },
  ];
  if (rows.length <= 2 ** TABLE_ADDRESS_BITS) return rows;
  throw new Refusal('plan.table', `the table would have ${rows.length} entries; it holds ${2 ** TABLE_ADDRESS_BITS}`);
}

/** At least as many clocks as the loader takes to play the table. */
export function tableClocks(rows: readonly TableRow[]): number {
  return rows.reduce((clocks, { entry }) => {
    const { kind, selector, payload } = splitEntry(entry);
    return clocks + 6 + (kind === KIND.wait ? payload : kind >= KIND.serial ? (selector + 2) * CLOCKS_PER_BIT : 0);
  }, 0);
}
