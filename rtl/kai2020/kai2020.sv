// The KAI-2020 image sensor, at its pins. Behavioural: for simulation only. See docs/models/kai2020.md.
// Pins that change in one picosecond must act together, in whatever order a simulator delivers them. So a change only
// works out what the video would be (`foresee`), and the charge moves once that picosecond is over (`commit`).
`timescale 1ps / 1ps
`default_nettype none

module kai2020 #(
    parameter integer ACTIVE_COLUMNS = 1600,
    parameter integer ACTIVE_ROWS = 1200,
    parameter integer WHITE_RATE = 400_000,
    parameter integer PHOTODIODE_E = 20_000,
    parameter integer VCCD_E = 50_000,
    parameter integer HCCD_E = 100_000,
    parameter integer OUTPUT_E = 80_000,
    parameter integer VIDEO_DC_UV = 8_500_000,
    parameter integer RESET_UV = 300_000,
    parameter integer NOISE_E = 0,
    parameter integer NOISE_SEED = 1,
    // The rest make it another sensor of the same design. `ccdbench list` gives their values for a part file.
    parameter integer FULL_COLUMNS = 1600,
    parameter integer FULL_ROWS = 1200,
    parameter integer EMPTY_PIXELS = 4,
    parameter integer DARK_COLUMNS = 16,
    parameter integer BUFFER_COLUMNS = 4,
    parameter integer BUFFER_ROWS = 4,
    parameter integer DARK_ROWS_FIRST = 2,
    parameter integer DARK_ROWS_LAST = 4,
    parameter integer UV_PER_ELECTRON = 30,
    // The minima of Table 14: what a whole transfer takes.
    parameter integer TV3RD_NS = 8000,
    parameter integer TVCCD_NS = 1300,
    parameter integer THD_NS = 1300
) (
    input  wire               v1,
    input  wire        [ 1:0] v2,
    input  wire               h1,
    input  wire               h2,
    input  wire               h1br,
    input  wire               h2br,
    input  wire               r,
    input  wire               fd,
    input  wire               sub,
    output wire signed [31:0] vout_l,
    output wire signed [31:0] vout_r
);
  /* verilator tracing_off */
  import kai2020_facts::*;

  if (ACTIVE_COLUMNS < 2 || ACTIVE_COLUMNS > FULL_COLUMNS || ACTIVE_COLUMNS % 2 != 0) begin : bad_columns
    ACTIVE_COLUMNS_must_be_even_and_2_to_FULL_COLUMNS stop ();
  end
  if (ACTIVE_ROWS < 1 || ACTIVE_ROWS > FULL_ROWS) begin : bad_rows
    ACTIVE_ROWS_must_be_1_to_FULL_ROWS stop ();
  end
  if (WHITE_RATE < 0 || NOISE_SEED < 0) begin : bad_sign
    WHITE_RATE_and_NOISE_SEED_must_not_be_negative stop ();
  end
  if (PHOTODIODE_E < 1 || PHOTODIODE_E > 200_000) begin : bad_photodiode
    PHOTODIODE_E_must_be_1_to_200000 stop ();
  end
  if (VCCD_E < 1 || VCCD_E > 200_000 || HCCD_E < 1 || HCCD_E > 200_000 || OUTPUT_E < 1 || OUTPUT_E > 200_000) begin : bad_capacity
    VCCD_E_HCCD_E_and_OUTPUT_E_must_be_1_to_200000 stop ();
  end
  if (VIDEO_DC_UV < 0 || VIDEO_DC_UV > 14_000_000) begin : bad_level
    VIDEO_DC_UV_must_be_0_to_14000000 stop ();
  end
  if (RESET_UV < 0 || RESET_UV > 2_000_000) begin : bad_reset
    RESET_UV_must_be_0_to_2000000 stop ();
  end
  if (NOISE_E < 0 || NOISE_E > 1000) begin : bad_noise
    NOISE_E_must_be_0_to_1000 stop ();
  end

  // Places in `pins`.
  localparam int V2 = 8, V1 = 7, SUB = 6, FD = 5, R = 4, H = 2, H1BR = 1, H2BR = 0;
  // Values of {H1, H2}, and of {H1BR, H2BR} at rest.
  localparam bit [1:0] RESTING = 2'b10, SHIFTED = 2'b01, LEFTWARDS = 2'b01, RIGHTWARDS = 2'b10;

  wire [9:0] pins = {v2, v1, sub, fd, r, h1, h2, h1br, h2br};

  // _d is what holds if the pins stay as they are to the end of picosecond `step_ps`, and _q what held before it.
  longint step_ps = 0;
  bit [9:0] levels_d = 0, levels_q = 0;
  bit [1:0] direction_d = 0, direction_q = 0;
  int left_e_d = 0, left_e_q = 0;
  int right_e_d = 0, right_e_q = 0;
  bit shifts_d = 0;
  // H has been at rest since the last shift.
  bit armed_q = 0;
  longint resting_since_ps = 0;
  // Until then, the pin's last change is taken for an early copy of an H edge.
  longint h1br_early_until_ps = -1;
  longint h2br_early_until_ps = -1;
  // With flaws: what each output adds to its signal, what the last packet for it left behind, and all H shifts so far.
  int left_error_uv_d = 0, left_error_uv_q = 0, right_error_uv_d = 0, right_error_uv_q = 0;
  int left_trail_d = 0, left_trail_q = 0, right_trail_d = 0, right_trail_q = 0;
  int shifts_q = 0;
  int video_l = VIDEO_DC_UV;
  int video_r = VIDEO_DC_UV;

  kai2020_charge #(
      .COLUMNS(ACTIVE_COLUMNS + 2 * (DARK_COLUMNS + BUFFER_COLUMNS)),
      .ROWS(DARK_ROWS_FIRST + ACTIVE_ROWS + 2 * BUFFER_ROWS + DARK_ROWS_LAST),
      .EMPTY_PIXELS(EMPTY_PIXELS),
      .DARK_COLUMNS(DARK_COLUMNS),
      .DARK_ROWS_FIRST(DARK_ROWS_FIRST),
      .DARK_ROWS_LAST(DARK_ROWS_LAST),
      .TV3RD_NS(TV3RD_NS),
      .TVCCD_NS(TVCCD_NS),
      .THD_NS(THD_NS),
      .WHITE_RATE(WHITE_RATE),
      .PHOTODIODE_E(PHOTODIODE_E),
      .VCCD_E(VCCD_E),
      .HCCD_E(HCCD_E),
      .NOISE_E(NOISE_E),
      .NOISE_SEED(NOISE_SEED)
  ) charge ();

  // The model is one process that runs in order, like a program. Only the video is seen from outside it.
  /* verilator lint_off BLKSEQ */

  // A pin that is X or Z keeps its level. Two-state variables take both as 0.
  task automatic read_pins;
    bit [9:0] high, low, known;
    high = pins;
    low = ~pins;
    known = high | low;
    known[V2+:2] = {2{&known[V2+:2]}};
    levels_d = high & known | levels_q & ~known;
  endtask

  function automatic bit barrier_at_rest(input bit level_q, input bit level_d, input longint early_until_ps);
    return level_q ^ (level_d == level_q && step_ps <= early_until_ps);
  endfunction

  task automatic foresee;
    direction_d = direction_q;
    if (levels_q[H+:2] == RESTING && levels_d[H+:2] != RESTING) begin
      direction_d[H1BR] = barrier_at_rest(levels_q[H1BR], levels_d[H1BR], h1br_early_until_ps);
      direction_d[H2BR] = barrier_at_rest(levels_q[H2BR], levels_d[H2BR], h2br_early_until_ps);
    end
    shifts_d  = armed_q && levels_d[H+:2] == SHIFTED;
    left_e_d  = left_e_q;
    right_e_d = right_e_q;
    if (levels_d[R]) begin
      left_e_d  = 0;
      right_e_d = 0;
    end else if (shifts_d) begin
      left_e_d = capped(left_e_q + charge.hccd.left_end, OUTPUT_E);
      if (direction_d == RIGHTWARDS) right_e_d = capped(right_e_q + charge.hccd.right_end, OUTPUT_E);
    end
  endtask

  // Amends what `foresee` found.
  task automatic foresee_flaws;
    int transfers;
    transfers = capped(charge.shifts_in_line + 1, ACTIVE_COLUMNS + 2 * (EMPTY_PIXELS + DARK_COLUMNS + BUFFER_COLUMNS));
    {left_error_uv_d, right_error_uv_d} = levels_d[R] ? 0 : {left_error_uv_q, right_error_uv_q};
    {left_trail_d, right_trail_d} = {left_trail_q, right_trail_q};
    if (shifts_d) begin
      left_trail_d = charge.vccd.flaws.deferred_by_h(charge.hccd.left_end, transfers);
      if (!levels_d[R]) begin
        left_e_d = capped(left_e_q + charge.hccd.left_end - left_trail_d + left_trail_q, OUTPUT_E);
        left_error_uv_d = charge.vccd.flaws.error_uv(0, shifts_q, UV_PER_ELECTRON * left_e_d);
      end
    end
    if (shifts_d && direction_d == RIGHTWARDS) begin
      right_trail_d = charge.vccd.flaws.deferred_by_h(charge.hccd.right_end, transfers);
      if (!levels_d[R]) begin
        right_e_d = capped(right_e_q + charge.hccd.right_end - right_trail_d + right_trail_q, OUTPUT_E);
        right_error_uv_d = charge.vccd.flaws.error_uv(1, shifts_q, UV_PER_ELECTRON * right_e_d);
      end
    end
  endtask

  task automatic commit;
    if (charge.vccd.flaws.on) begin
      {left_error_uv_q, right_error_uv_q} = {left_error_uv_d, right_error_uv_d};
      {left_trail_q, right_trail_q} = {left_trail_d, right_trail_d};
      shifts_q = shifts_q + 32'(shifts_d);
      charge.shifts_in_line = charge.shifts_in_line + 32'(shifts_d);
    end
    if (levels_d[9:SUB] != levels_q[9:SUB]) begin
      charge.step(step_ps, levels_q[V2+:2], levels_d[V2+:2], levels_q[V1], levels_q[SUB], levels_q[FD],
                  levels_q[H+:2] == RESTING, resting_since_ps);
    end
    if (levels_d[H+:2] != RESTING) begin
      if (charge.row_on_its_way) charge.land_row(step_ps);
    end else if (levels_q[H+:2] != RESTING) begin
      resting_since_ps = step_ps;
      armed_q = 1;
    end
    if (shifts_d) begin
      charge.hccd.shift(direction_d == LEFTWARDS, direction_d == RIGHTWARDS);
      armed_q = 0;
    end
    if (levels_d[H1BR] != levels_q[H1BR]) h1br_early_until_ps = step_ps + BARRIER_SKEW_PS;
    if (levels_d[H2BR] != levels_q[H2BR]) h2br_early_until_ps = step_ps + BARRIER_SKEW_PS;
    levels_q = levels_d;
    direction_q = direction_d;
    left_e_q = left_e_d;
    right_e_q = right_e_d;
  endtask

  function automatic int video(input int electrons);
    return levels_d[R] ? VIDEO_DC_UV + RESET_UV : VIDEO_DC_UV - UV_PER_ELECTRON * electrons;
  endfunction

  // Some simulators give the pins their first values before the process below waits for them.
  logic started_q = 1'b0;
`ifndef VERILATOR
  initial started_q <= 1'b1;
`endif

  always @(pins or started_q) begin : follow_pins
    longint now_ps;
    now_ps = $time;
    if (now_ps != step_ps) commit();
    step_ps = now_ps;
    read_pins();
    foresee();
    if (charge.vccd.flaws.on) foresee_flaws();
    // Nonblocking, so that a front end that samples on this very edge takes the level before it.
    video_l <= video(left_e_d) - left_error_uv_d;
    video_r <= video(right_e_d) - right_error_uv_d;
  end
  /* verilator lint_on BLKSEQ */

  assign vout_l = video_l;
  assign vout_r = video_r;
endmodule

`default_nettype wire
