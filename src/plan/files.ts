import { hex, type Word } from '../chips/common/register-map.js';
import { formatRegisterScript } from '../chips/common/register-script.js';
import { glueRegisters } from '../fpga/settings.js';
import { ENTRY_BITS } from '../fpga/table.js';
import type { Plan } from './plan.js';

const FORMAT = 1;

const digitsOf = (entry: number): string => hex(entry, ENTRY_BITS / 4).slice(2);

/** For `glue_rom`. */
export function tableText({ table }: Plan): string {
  const lines = table.map(({ entry, remark }) => `${digitsOf(entry)}  // ${remark}`);
  return [`// ccdbench power-up table, format ${FORMAT}`, ...lines, ''].join('\n');
}

/** `run` comes last, so that no frame starts on half of the settings. */
function glueWords({ settings }: Plan): Word[] {
  const [control, ...others] = glueRegisters.set(glueRegisters.resetImage(), settings);
  return [...others, control];
}

function headerText(plan: Plan): string {
  const { readout, table, writes, settings, transfer } = plan;
  const constants = {
    FORMAT,
    WIDTH: readout.width,
    HEIGHT: readout.height,
    BLACK_LEVEL: transfer.blackLevel,
    MAX_CODE: transfer.maxCode,
    PIXEL_CLOCK_HZ: Math.round(plan.pixelClockHz),
    FPGA_CLOCK_HZ: Math.round(plan.fpgaClockHz),
    FRAME_PERIOD_NS: Math.round(plan.periodPs / 1000),
    EXPOSURE_NS: Math.round(plan.exposurePs / 1000),
    TABLE_LENGTH: table.length,
    WRITE_COUNT: writes.length,
  };
  const define = (prefix: string, values: Readonly<Record<string, number>>): string[] =>
    Object.entries(values).map(([name, value]) => `#define ${prefix}${name.toUpperCase()} ${value}u`);
  const writeList = [
    '',
    `/* The ${plan.frontEnd.name}'s register writes, in order. */`,
    'static const struct { uint16_t address; uint32_t value; } camera_writes[CAMERA_WRITE_COUNT] = {',
    ...writes.map(({ address, value }) => `  {${hex(address)}, ${hex(value)}},`),
    '};',
  ];
  return [
    '/* Written by ccdbench plan. */',
    '#ifndef CCDBENCH_CAMERA_H',
    '#define CCDBENCH_CAMERA_H',
    '',
    '#include <stdint.h>',
    '',
    ...define('CAMERA_', constants),
    '',
    "/* The reference glue's settings, once running. */",
    ...define('CAMERA_GLUE_', settings),
    ...(writes.length > 0 ? writeList : []),
    '',
    "/* The whole power-up, for glue_loader's command port. */",
    'static const uint64_t camera_table[CAMERA_TABLE_LENGTH] = {',
    ...table.map(({ entry, remark }) => `  UINT64_C(0x${digitsOf(entry)}), /* ${remark} */`),
    '};',
    '',
    '#endif',
    '',
  ].join('\n');
}

/** What a plan is written as, by the ending of each file's name. */
export function planFiles(plan: Plan): Record<string, string> {
  const { name, serial } = plan.frontEnd;
  return {
    ...(serial && { [`.${name}.regs`]: formatRegisterScript(plan.writes, serial.registers) }),
    '.glue.regs': formatRegisterScript(glueWords(plan), glueRegisters),
    '.memh': tableText(plan),
    '.h': headerText(plan),
  };
}
