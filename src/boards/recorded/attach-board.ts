import { Judge } from '../../check/judge.js';
import { InputError } from '../../support/errors.js';
import type { Simulation } from '../../testbench/simulation.js';
import { type Attachment, type AttachOptions, checkAttachOptions, watchSignals } from '../../verify/attach.js';
import { readBoardFile } from '../board-file.js';
import { BoardReplay } from './board-replay.js';
import { openRecordedBoard, subjectsOf } from './recorded-board.js';
import { type FindPort, wireRecording } from './recorded-wiring.js';

/**
 * Attaches a board file's chips, nets and rules to the design's ports, from now until the simulation ends. Like
 * `attach`, it only watches. `prefix` goes before each port's name, and `preload` is for the front end.
 */
export async function attachBoard(sim: Simulation, file: string, options: AttachOptions = {}): Promise<Attachment> {
  checkAttachOptions('attachBoard', options);
  if (typeof file !== 'string') throw new InputError('attachBoard: give the path of a board file');
  const { prefix = '', parameters, preload, waive } = options;
  const recorded = await sim.pauseFor(readBoardFile(file).then((board) => openRecordedBoard(board, { parameters })));
  const signalOf = (name: string): ReturnType<Simulation['signal']> => sim.signal(prefix + name);
  // Once time has passed, the reset is taken to be over.
  const board = { ...recorded.board, reset: sim.now === 0 ? recorded.board.reset : undefined };
  const find: FindPort = (name) => (name in board.clocks ? undefined : { width: signalOf(name).width });
  const wiring = wireRecording(board, recorded.chips, recorded.dual, find);
  const channels = wiring.used.map(({ name }) => name);
  const { subjects, names } = subjectsOf(recorded, wiring, preload);
  const replay = new BoardReplay(wiring, names, { channels, ports: new Set(channels), isWhole: !preload });
  const judge = new Judge(subjects, replay.sources);
  return watchSignals(sim, {
    name: file,
    signals: channels.map(signalOf),
    waive,
    feed: (batch) => judge.feed(replay.route(batch)),
    finish() {
      judge.feed(replay.finish());
      const found = judge.finish({ settled: true });
      // What only the chips drive is not in the simulation, and nobody need be told so.
      const pins = found.pins.filter(({ status }) => status !== 'absent');
      return { ...found, pins, notes: [...found.notes, ...replay.notes] };
    },
  });
}
