// Simulation only: measures a clock and plays each of its cycles out at POSITIONS even steps.
// See "Edge placement" in docs/models/front-ends.md.
//
// The core describes a cycle on the inputs, from flip-flops on clk_i. They are read at position 0, so the clock's
// period must be longer than DELAY_PS. Only the few positions at which something happens cost an event.
`ifndef CCDBENCH_EDGE_PLACER
`define CCDBENCH_EDGE_PLACER
`timescale 1ps / 1ps
`default_nettype none

module edge_placer #(
    parameter integer POSITIONS = 48,
    parameter integer DELAY_PS = 6000,  // from the clock's edge to position 0
    parameter integer WAVES = 1,
    parameter logic [WAVES-1:0] WAVES_POWER_ON = '0,
    parameter integer LEVELS = 1,
    parameter logic [LEVELS-1:0] LEVELS_POWER_ON = '0,
    parameter integer WORD_BITS = 1,
    parameter logic [WORD_BITS-1:0] WORD_POWER_ON = '0,
    parameter integer WORD_DELAY_PS = 0
) (
    input  wire                              clk_i,
    output wire                              awake_o,   // 0 at time 0, where a first value can look like an edge
    input  wire                              tick_i,    // this edge starts a cycle; the others are ignored
    output wire                              placed_o,  // the cycle that the last tick started has positions
    // Bit POSITIONS * w + p is the level of wave w from position p on.
    input  wire        [WAVES*POSITIONS-1:0] waves_i,
    output wire        [          WAVES-1:0] waves_o,
    // They change at position 0.
    input  wire        [         LEVELS-1:0] levels_i,
    output wire        [         LEVELS-1:0] levels_o,
    // It changes WORD_DELAY_PS after its position.
    input  wire        [      WORD_BITS-1:0] word_i,
    input  wire        [                5:0] word_position_i,
    output wire        [      WORD_BITS-1:0] word_o,
    // A cycle's pixel is its video sample, with the latest reference sample from strictly before it. It comes out
    // at position 0 of the NEXT placed cycle, so a tick that finds placed_o high takes each pixel once.
    input  wire signed [               31:0] analog_i,
    input  wire                              sample_i,  // this cycle samples; otherwise the pixel stays as it was
    input  wire        [                5:0] reference_position_i,
    input  wire        [                5:0] video_position_i,
    output wire signed [               31:0] reference_o,
    output wire signed [               31:0] video_o
);
  // Once inlined, Verilator 5.006 would count the delays in the time unit of the testbench.
  /* verilator no_inline_module */

  if (POSITIONS < 2 || POSITIONS > 64 || DELAY_PS < 1 || WORD_DELAY_PS < 0) begin : bad_parameter
    POSITIONS_or_a_DELAY_is_out_of_range stop ();
  end

  function automatic time offset_ps(input logic [5:0] position, input time period_ps);
    offset_ps = 64'(position) * period_ps / 64'(POSITIONS);
  endfunction

  logic awake_q = 1'b0;

  initial #1 awake_q = 1'b1;

  // Measuring. A cycle is placed if two intervals are known, and it starts after the last placed cycle has ended.
  logic [1:0] ticks_q = '0;
  logic placed_q = 1'b0;
  time tick_ps_q = 0, interval_ps_q = 0, period_ps_q = 0, start_ps_q = 0;

  always @(posedge clk_i) begin
    if (tick_i && awake_q) begin
      tick_ps_q <= $time;
      interval_ps_q <= $time - tick_ps_q;
      placed_q <= 1'b0;
      if (ticks_q != 2) ticks_q <= ticks_q + 1'b1;
      else if ($time + 64'(DELAY_PS) > start_ps_q + offset_ps(6'(POSITIONS - 1), period_ps_q)) begin
        period_ps_q <= $time - tick_ps_q < interval_ps_q ? $time - tick_ps_q : interval_ps_q;
        start_ps_q <= $time + 64'(DELAY_PS);
        placed_q <= 1'b1;
      end
    end
  end

  // The processes below are programs, not flip-flops: only what leaves the module is assigned with <=.
  // verilator lint_off BLKSEQ

  // A sample takes the value from before its instant, whichever process the simulator runs first.
  logic signed [31:0] analog_now, analog_before;
  time analog_changed_ps = 0;

  always @(analog_i or awake_q) begin
    if ($time != analog_changed_ps) analog_before = analog_now;
    analog_now = analog_i;
    analog_changed_ps = $time;
  end

  // The schedule: the positions at which a wave changes or a sample is taken. It is kept until its plan changes.
  logic [WAVES*POSITIONS-1:0] planned_waves = '0;
  wire [12:0] samples_wanted = {sample_i, video_position_i, reference_position_i};
  logic [12:0] planned_samples = '0;
  logic [5:0] stop_position[0:POSITIONS-1];
  logic [WAVES-1:0] stop_waves[0:POSITIONS-1];
  logic [1:0] stop_samples[0:POSITIONS-1];
  integer stops = 0;

  task automatic plan;
    logic [WAVES-1:0] here, previous;
    logic [1:0] samples;
    integer position;
    planned_waves = waves_i;
    planned_samples = samples_wanted;
    stops = 0;
    position = 0;
    here = '0;
    while (position < POSITIONS) begin
      previous = here;
      for (integer wave = 0; wave < WAVES; wave++) here[wave] = planned_waves[POSITIONS*wave+position];
      samples = sample_i ? {6'(position) == video_position_i, 6'(position) == reference_position_i} : 2'b00;
      if (position == 0 || here !== previous || samples != 0) begin
        stop_position[stops] = 6'(position);
        stop_waves[stops] = here;
        stop_samples[stops] = samples;
        stops++;
      end
      position++;
    end
  endtask

  logic [WAVES-1:0] waves_q = WAVES_POWER_ON;
  logic [LEVELS-1:0] levels_q = LEVELS_POWER_ON;
  logic [WORD_BITS-1:0] word_q = WORD_POWER_ON, word_sent = WORD_POWER_ON;
  // Words arrive in the order in which they were sent. They wait here: see transport_delay for why.
  logic [WORD_BITS-1:0] words[0:255];
  logic [7:0] words_sent = '0, words_arrived = '0;
  logic signed [31:0] reference_q = '0, video_q = '0, last_reference = '0, pixel_reference = '0, pixel_video = '0, sample;
  time cycle_period_ps, done_ps, due_ps, word_due_ps;
  integer stop;

  // A late position may come after the next clock edge, so each cycle has a process of its own. Two overlap only while
  // the later one waits for its position 0, so they share the variables. One lasting process that waits for each
  // cycle is dearer: Verilator polls such a wait several times in every step.
  // The forks are named because Icarus 11 would otherwise wait for their only statement.
  // verilator lint_off ZERODLY
  always @(posedge clk_i) begin
    if (tick_i) fork : cycle
      begin
        #DELAY_PS;
        if ($time == start_ps_q) begin
          cycle_period_ps = period_ps_q;
          if (stops == 0 || waves_i !== planned_waves || samples_wanted !== planned_samples) plan;
          levels_q <= levels_i;
          reference_q <= pixel_reference;
          video_q <= pixel_video;
          if (word_i !== word_sent) begin
            word_sent = word_i;
            words[words_sent] = word_i;
            words_sent = words_sent + 1'b1;
            word_due_ps = offset_ps(word_position_i, cycle_period_ps) + 64'(WORD_DELAY_PS);
            fork : word
              begin
                if (word_due_ps != 0) #word_due_ps;
                word_q <= words[words_arrived];
                words_arrived = words_arrived + 1'b1;
              end
            join_none
          end
          done_ps = 0;
          for (stop = 0; stop < stops; stop++) begin
            due_ps = offset_ps(stop_position[stop], cycle_period_ps);
            if (due_ps != done_ps) #(due_ps - done_ps);
            done_ps = due_ps;
            waves_q <= stop_waves[stop];
            sample = analog_changed_ps == $time ? analog_before : analog_now;
            if (stop_samples[stop][1]) {pixel_reference, pixel_video} = {last_reference, sample};
            if (stop_samples[stop][0]) last_reference = sample;
          end
        end
      end
    join_none
  end
  // verilator lint_on ZERODLY
  // verilator lint_on BLKSEQ

  assign awake_o = awake_q;
  assign placed_o = placed_q;
  assign waves_o = waves_q;
  assign levels_o = levels_q;
  assign word_o = word_q;
  assign reference_o = reference_q;
  assign video_o = video_q;
endmodule

`default_nettype wire
`endif
