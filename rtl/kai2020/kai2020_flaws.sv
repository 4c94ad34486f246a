// The flaws of a real sensor, from the file named by +flaws=PATH, and their arithmetic. Without a file there are none.
// Means are in 1/256 electron, and factors in 1/65536. docs/models/kai2020-flaws.md has each formula and the file's layout.
`timescale 1ps / 1ps
`default_nettype none

module kai2020_flaws #(
    parameter integer COLUMNS = 1640,
    parameter integer ROWS = 1214
);
  /* verilator tracing_off */
  import kai2020_facts::*;

  localparam int FORMAT = 0, FILE_COLUMNS = 1, FILE_ROWS = 2, DEFECTS = 3, DIE_SEED = 4, NOISE_SEED = 5;
  localparam int PHOTODIODE_DARK = 6, VCCD_DARK = 7, SMEAR = 8, ANTI_BLOOMING = 9, LAG = 10, V_LOSS = 11, H_LOSS = 12;
  localparam int SHOT_NOISE = 13, READ_NOISE_UV = 14, SPREAD = 15, RIGHT_GAIN = 16, LEAK = 17, OFFSET_UV = 18;
  localparam int COLUMN_SHADES = 19, ROW_SHADES = COLUMN_SHADES + COLUMNS, FIRST_DEFECT = ROW_SHADES + ROWS;
  localparam int MOST_DEFECTS = 16_384;
  // Each kind of random number has its own stream.
  localparam int RESPONSE_STREAM = 0, PHOTODIODE_STREAM = 1, VCCD_STREAM = 2, OUTPUT_STREAM = 3;
  localparam longint ONE = 65_536, BILLION = 1_000_000_000, MOST_MEAN = 64'h2_0000_0000;

  bit on;
  int words[];

  initial begin : read_file
    string path;
    int file, word, length, found, columns, rows;
    on = $value$plusargs("flaws=%s", path) != 0;
    if (on) begin
      words = new[FIRST_DEFECT + 3 * MOST_DEFECTS];
      length = 0;
      file = $fopen(path, "r");
      found = file != 0 ? 1 : 0;
      while (found == 1 && length < words.size()) begin
        found = $fscanf(file, "%d", word);
        if (found == 1) begin
          words[length] = word;
          length = length + 1;
        end
      end
      if (file != 0) $fclose(file);
      columns = words[FILE_COLUMNS];
      rows = words[FILE_ROWS];
      if (words[FORMAT] != 1 || columns != COLUMNS || rows != ROWS || length != FIRST_DEFECT + 3 * words[DEFECTS])
        $fatal(1, "kai2020: %s is missing, or is no whole table of flaws for %0d x %0d cells", path, COLUMNS, ROWS);
    end
  end

  function automatic longint setting(input int place);
    int word;
    word = words[place];
    return 64'(word);
  endfunction

  function automatic longint least(input longint one, input longint other);
    return one < other ? one : other;
  endfunction

  // The same arguments always give the same bits, so the order in which a model asks makes no difference.
  function automatic bit [31:0] random_bits(input int seed_place, input int stream, input int turn, input int index);
    return mix(mix(mix(mix(32'(setting(seed_place))) + stream) + turn) + index);
  endfunction

  function automatic longint deviate(input bit [31:0] bits, input longint rms);
    return 64'(byte_sum(bits)) * rms / 64'(BYTE_SUM_RMS) - 510 * rms / 64'(BYTE_SUM_RMS);
  endfunction

  // Whole electrons with this mean. Under 12 the noise could go below 0, so a small mean is only rounded at random.
  function automatic longint draw(input longint mean, input bit [31:0] bits);
    if (setting(SHOT_NOISE) == 0) return (mean + 128) / 256;
    if (mean < 12 * 256) return (mean + 64'(bits[7:0])) / 256;
    return (mean + deviate(bits, 64'($rtoi($sqrt(256.0 * mean)))) + 128) / 256;
  endfunction

  function automatic longint gathered(input longint per_second, input longint time_ps);
    return least(time_ps / 1_000_000, 60_000_000) * per_second * 4 / 15_625;
  endfunction

  // What a packet leaves to the next one.
  function automatic int deferred(input int electrons, input int transfers, input int loss_place);
    return 32'((64'(electrons) * least(64'(transfers) * setting(loss_place), BILLION / 2) + BILLION / 2) / BILLION);
  endfunction

  function automatic int defect_cell(input int defect);
    return 64'(defect) < setting(DEFECTS) ? 32'(setting(FIRST_DEFECT + 3 * defect)) : -1;
  endfunction

  function automatic longint leaked(input longint light);
    return light * setting(LEAK) / ONE;
  endfunction

  // What a photodiode gathered, with no limit. `defect` is its number in the table, or -1.
  function automatic longint photodiode(input int frame, input int row, input int column, input int defect, input longint lit,
                                        input longint exposed_ps);
    longint response, dark;
    response = ONE + setting(COLUMN_SHADES + column) + setting(ROW_SHADES + row) +
        deviate(random_bits(DIE_SEED, RESPONSE_STREAM, 0, row * COLUMNS + column), setting(SPREAD));
    dark = setting(PHOTODIODE_DARK);
    if (defect >= 0) begin
      response = response * setting(FIRST_DEFECT + 3 * defect + 1) / ONE;
      dark = dark + setting(FIRST_DEFECT + 3 * defect + 2);
    end
    return draw(least(lit * response / ONE + gathered(dark, exposed_ps), MOST_MEAN),
                random_bits(NOISE_SEED, PHOTODIODE_STREAM, frame, row * COLUMNS + column));
  endfunction

  function automatic int lagging(input int held, input int capacity);
    return 32'(least(64'(held) * setting(LAG) / 64'(capacity), 64'(held)));
  endfunction

  // What the drain to the substrate could not take.
  function automatic int undrained(input longint electrons, input int capacity);
    longint drained;
    drained = setting(ANTI_BLOOMING) * 64'(capacity);
    return drained == 0 || electrons < drained ? 0 : 32'(least(electrons - drained, 15_000_000));
  endfunction

  // Electrons a second in a VCCD cell, where a photodiode in the column's mean light gathers `lit_rate`.
  function automatic int vccd_rate(input longint lit_rate);
    return 32'(setting(VCCD_DARK) + lit_rate * setting(SMEAR) / 100_000_000);
  endfunction

  function automatic int vccd_charge(input int line, input int column, input int rate, input longint held_ps);
    return 32'(draw(least(gathered(64'(rate), held_ps), MOST_MEAN), random_bits(NOISE_SEED, VCCD_STREAM, line, column)));
  endfunction

  function automatic int deferred_by_v(input int electrons, input int transfers);
    return deferred(electrons, transfers, V_LOSS);
  endfunction

  function automatic int deferred_by_h(input int electrons, input int transfers);
    return deferred(electrons, transfers, H_LOSS);
  endfunction

  // What an output adds to a signal, after the H clocks have shifted `shifts` times.
  function automatic int error_uv(input bit is_right, input int shifts, input int signal_uv);
    longint error;
    error = setting(OFFSET_UV) + deviate(random_bits(NOISE_SEED, OUTPUT_STREAM, 32'(is_right), shifts), setting(READ_NOISE_UV));
    if (is_right) error = error + 64'(signal_uv) * setting(RIGHT_GAIN) / ONE - 64'(signal_uv);
    return 32'(error);
  endfunction
endmodule

`default_nettype wire
