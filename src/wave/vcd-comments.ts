// What our writer puts in comments and our reader understands. Users keep these files, so the words must not change.

/** In the header: the file ends with END_MARK, so a cut at any byte can be told. */
export const END_PROMISE = 'ccdbench: format 1, closed by an end mark';
export const END_MARK = 'ccdbench:end';
export const RESOLUTION_COMMENT = 'ccdbench: resolution in ps';
export const SAMPLE_PERIOD_COMMENT = 'ccdbench: sample period in ps';
export const UNTIMED_COMMENT = 'ccdbench: times count samples';
export const NOTE_COMMENT = 'ccdbench: note:';
