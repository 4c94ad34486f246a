export { attachBoard } from './boards/recorded/attach-board.js';
export type { Bench, Model } from './check/model.js';
export type { Pin } from './check/pin.js';
export type { Judgement, Mismatch, Violation } from './check/result.js';
export type { Rule } from './check/rule.js';
export { ad9806 } from './chips/ad9806/chip.js';
export { Ad9806Driver } from './chips/ad9806/driver.js';
export { ad9848, ad9849 } from './chips/ad9849/chip.js';
export { edgeCode as ad9849EdgeCode } from './chips/ad9849/codes.js';
export { Ad9849Driver } from './chips/ad9849/driver.js';
export { ad9920a } from './chips/ad9920a/chip.js';
export { Ad9920aDriver } from './chips/ad9920a/driver.js';
export {
  cycleWords as ad9920aCycleWords,
  layOutMemory as ad9920aMemoryWords,
  type VField as Ad9920aField,
  type VGroup as Ad9920aGroup,
  type VPattern as Ad9920aPattern,
  type VRegion as Ad9920aRegion,
  type VSequence as Ad9920aSequence,
} from './chips/ad9920a/layout.js';
export type { Word } from './chips/common/register-map.js';
export { kai2020, kai2020Seeing } from './chips/kai2020/chip.js';
export { Kai2020Driver } from './chips/kai2020/driver.js';
export {
  type Scene as Kai2020Scene,
  sceneFromImage as kai2020Scene,
  sceneText as kai2020SceneText,
} from './chips/kai2020/scene.js';
export { lm9822 } from './chips/lm9822/chip.js';
export { Lm9822Driver } from './chips/lm9822/driver.js';
export type { Result, Run } from './report/result.js';
export { InputError } from './support/errors.js';
export { type BuildOptions, build, type Design } from './testbench/build.js';
export { AxiLiteDriver, AxiLiteMemory, AxiLiteMonitor } from './testbench/buses/axi-lite.js';
export { type AxiStreamBeat, AxiStreamMonitor, AxiStreamSink, AxiStreamSource } from './testbench/buses/axi-stream.js';
export { I2cDriver, I2cMemory } from './testbench/buses/i2c.js';
export { I2cMonitor, type I2cTransfer } from './testbench/buses/i2c-monitor.js';
export type { BusTransfer } from './testbench/buses/memory-map.js';
export { SpiDriver, SpiMonitor } from './testbench/buses/spi.js';
export type { SpiTransfer } from './testbench/buses/spi-format.js';
export { UartDriver, UartMonitor } from './testbench/buses/uart.js';
export { WishboneDriver, WishboneMemory, WishboneMonitor } from './testbench/buses/wishbone.js';
export type { Clock } from './testbench/clock.js';
export { SimulationError, TaskCancelled } from './testbench/errors.js';
export type { Testbench } from './testbench/run-simulation.js';
export type {
  EnumOutput,
  EnumSignal,
  ExposedSignal,
  Inout,
  Output,
  OutputArray,
  Signal,
  SignalArray,
  WithFields,
} from './testbench/signal-types.js';
export type { SimulateOptions } from './testbench/simulate-options.js';
export type { Simulation } from './testbench/simulation.js';
export type { Lock, Queue, SimEvent } from './testbench/sync.js';
export type { Task } from './testbench/task.js';
export { type Attachment, type AttachOptions, attach, CheckError } from './verify/attach.js';
export { VerilogError } from './verilator/diagnostics.js';
export { X, Z } from './wave/stream.js';
