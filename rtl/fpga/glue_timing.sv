// Programmable timing generator for a KAI-2020 and its front end. See docs/reference/glue.md.
`timescale 1ps / 1ps
`default_nettype none

module glue_timing (
    input  wire         clk,
    input  wire         rst,
    input  wire         write,
    input  wire  [ 5:0] address,
    input  wire  [15:0] data,
    input  wire         trigger,
    output wire         v1, v2, v2_high, h1, h2, h1br, h2br, r, fd, sub,
    output wire         shp, shd, adcclk, hd, vd, hblk, pblk, clpob, clpdm,
    output wire         sample, busy,
    output logic        settings_taken
);
  localparam logic [1:0] FREE = 2'd1, TRIGGERED = 2'd2;

  wire [glue_regs::WORDS*16-1:0] settings;
  wire [glue_steps::COUNT-1:0] step;
  wire before_tick, tick, advance, entered, last_step;

  logic [1:0] run_q;
  logic hold_q, trigger_waits_q, start_q;
  // Two flip-flops against metastability, and a third to find the edge.
  logic [2:0] trigger_q;

  always_ff @(posedge clk) begin
    if (rst) begin
      {run_q, hold_q, trigger_q, trigger_waits_q, start_q, settings_taken} <= '0;
    end else begin
      if (tick) start_q <= run_q == FREE || (run_q == TRIGGERED && trigger_waits_q);
      settings_taken <= tick && !hold_q && (advance ? last_step : step[glue_steps::REST]);
      trigger_waits_q <= run_q == TRIGGERED
          && (trigger_q[2:1] == 2'b01 || (trigger_waits_q && !(advance && step[glue_steps::REST])));
      trigger_q <= {trigger_q[1:0], trigger};
      if (write && address == glue_regs::RUN_ADDR[5:0]) begin
        run_q  <= data[glue_regs::RUN_LSB+:2];
        hold_q <= data[glue_regs::HOLD_LSB];
      end
    end
  end

  glue_settings registers (
      .clk_i(clk), .rst_i(rst), .write_i(write), .address_i(address), .data_i(data),
      .take_i(settings_taken), .settings_o(settings)
  );

  glue_sequencer sequencer (
      .clk_i(clk), .rst_i(rst), .settings_i(settings), .advance_i(advance), .entered_i(entered),
      .step_o(step), .last_step_o(last_step)
  );

  glue_step_timer timer (
      .clk_i(clk), .rst_i(rst), .settings_i(settings), .step_i(step), .before_tick_i(before_tick), .tick_i(tick),
      .start_i(start_q), .advance_o(advance), .entered_o(entered)
  );

  glue_pixel_clocks pixel_clocks (
      .clk_i(clk), .rst_i(rst), .settings_i(settings), .running_i(step[glue_steps::RUN]),
      .before_tick_o(before_tick), .tick_o(tick), .h1_o(h1), .h2_o(h2), .h1br_o(h1br), .h2br_o(h2br), .r_o(r),
      .shp_o(shp), .shd_o(shd), .adcclk_o(adcclk), .sample_o(sample)
  );

  glue_line_pins line_pins (
      .clk_i(clk), .rst_i(rst), .settings_i(settings), .step_i(step), .tick_i(tick), .entered_i(entered),
      .v1_o(v1), .v2_o(v2), .v2_high_o(v2_high), .fd_o(fd), .sub_o(sub), .hd_o(hd), .vd_o(vd),
      .hblk_o(hblk), .pblk_o(pblk), .clpob_o(clpob), .clpdm_o(clpdm), .busy_o(busy)
  );
endmodule

`default_nettype wire
