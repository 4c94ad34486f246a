// All the charge short of the outputs, and how the V clocks, FD and SUB move it.
`timescale 1ps / 1ps
`default_nettype none

module kai2020_charge #(
    parameter integer COLUMNS = 1640,
    parameter integer ROWS = 1214,
    parameter integer EMPTY_PIXELS = 4,
    parameter integer DARK_COLUMNS = 16,
    parameter integer DARK_ROWS_FIRST = 2,
    parameter integer DARK_ROWS_LAST = 4,
    parameter integer TV3RD_NS = 8000,
    parameter integer TVCCD_NS = 1300,
    parameter integer THD_NS = 1300,
    parameter integer WHITE_RATE = 0,
    parameter integer PHOTODIODE_E = 1,
    parameter integer VCCD_E = 1,
    parameter integer HCCD_E = 1,
    parameter integer NOISE_E = 0,
    parameter integer NOISE_SEED = 0
);
  /* verilator tracing_off */
  /* verilator lint_off BLKSEQ */  // See kai2020.sv.
  import kai2020_facts::*;

  localparam longint WHOLE_SHARE = 64'(TVCCD_NS) * 64'(THD_NS);

  longint pulse_start_ps = 0;
  longint pulse_end_ps = 0;
  longint third_level_start_ps = 0;
  // Within the present V pulse.
  bit v1_was_low = 0;
  bit v2_was_high = 0;
  // The first row has set out for the HCCD. Nothing can touch it on its way, so it stays in the VCCD until it lands.
  bit row_on_its_way = 0;
  // With flaws: H shifts since the last line transfer, which is how far the packet at an output has come.
  int shifts_in_line = 0;

  kai2020_vccd #(
      .COLUMNS(COLUMNS),
      .ROWS(ROWS),
      .DARK_COLUMNS(DARK_COLUMNS),
      .DARK_ROWS_FIRST(DARK_ROWS_FIRST),
      .DARK_ROWS_LAST(DARK_ROWS_LAST),
      .TV3RD_NS(TV3RD_NS),
      .WHITE_RATE(WHITE_RATE),
      .PHOTODIODE_E(PHOTODIODE_E),
      .VCCD_E(VCCD_E),
      .NOISE_E(NOISE_E),
      .NOISE_SEED(NOISE_SEED)
  ) vccd ();
  kai2020_hccd #(.HALF(COLUMNS / 2 + EMPTY_PIXELS), .HCCD_E(HCCD_E)) hccd ();

  task automatic land_row(input longint now_ps);
    longint share;
    int electrons, passed;
    share = useful_ns(pulse_end_ps - pulse_start_ps, 64'(TVCCD_NS)) * useful_ns(now_ps - pulse_end_ps, 64'(THD_NS));
    for (int column = 0; column < vccd.columns; column++) begin
      electrons = vccd.first_row_packet(column);
      passed = electrons;
      if (share != WHOLE_SHARE) begin
        passed = 32'(64'(electrons) * share / WHOLE_SHARE);
        vccd.leave(1, column, electrons - passed);
      end
      hccd.add(column + EMPTY_PIXELS, passed);
    end
    vccd.drop_first_row();
    row_on_its_way = 0;
  endtask

  // A picosecond in which V1, V2 or SUB changed. Arguments that end in _q tell of the time just before it.
  task automatic step(input longint now_ps, input bit [1:0] v2_q, input bit [1:0] v2_d, input bit v1_q, input bit sub_q,
                      input bit fd_q, input bit resting_q, input longint resting_since_ps);
    if (sub_q) vccd.photodiodes.empty(now_ps);
    if (v2_d[1] && !v2_q[1]) third_level_start_ps = now_ps;
    if (v2_q[1] && !v2_d[1]) begin
      if (vccd.flaws.on) vccd.take_flawed_frame(now_ps, now_ps - third_level_start_ps);
      else vccd.take_frame(now_ps, now_ps - third_level_start_ps);
    end

    if (v2_q == 0) begin
      if (v2_d != 0) begin
        if (row_on_its_way) land_row(now_ps);
        pulse_start_ps = now_ps;
        v1_was_low = 0;
        v2_was_high = 0;
      end
    end else begin
      v1_was_low  = v1_was_low || !v1_q;
      v2_was_high = v2_was_high || v2_q[1];
      if (v2_d == 0 && v1_was_low && !v2_was_high) begin
        pulse_end_ps = now_ps;
        shifts_in_line = 0;
        if (vccd.flaws.on) vccd.finish_first_row(now_ps);
        if (!fd_q && resting_q && resting_since_ps <= pulse_start_ps + REST_GRACE_PS) row_on_its_way = 1;
        else vccd.drop_first_row();
      end
    end
  endtask
  /* verilator lint_on BLKSEQ */
endmodule

`default_nettype wire
