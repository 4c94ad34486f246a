// Divides the clock into pixels, and makes the pins that move within one.
`timescale 1ps / 1ps
`default_nettype none

module glue_pixel_clocks (
    input  wire                             clk_i,
    input  wire                             rst_i,
    // verilator lint_off UNUSEDSIGNAL
    input  wire  [glue_regs::WORDS*16-1:0] settings_i,
    // verilator lint_on UNUSEDSIGNAL
    input  wire                             running_i,
    output logic                            before_tick_o,  // the last clock but one of a pixel
    output logic                            tick_o,         // the last clock of a pixel
    output logic                            h1_o,
    output logic                            h2_o,
    output logic                            h1br_o,
    output logic                            h2br_o,
    output logic                            r_o,
    output logic                            shp_o,
    output logic                            shd_o,
    output logic                            adcclk_o,
    output logic                            sample_o
);
  wire [4:0] phases = settings_i[glue_regs::PHASES_AT+:5];
  wire [3:0] h_bin = settings_i[glue_regs::H_BIN_AT+:4];

  // Clocks left in the pixel, this one included.
  logic [4:0] phases_left_q;
  // What is left of each pattern; bit 0 is the present phase.
  logic [15:0] h1_q, r_q, shp_q, shd_q, adcclk_q, sample_q;
  logic dual_q;
  // Pixels left in the group that is binned, this one included.
  logic [3:0] group_left_q;
  logic opens_group_q, closes_group_q;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {h1_o, h2_o, h1br_o, h2br_o} <= 4'b1001;
      {r_o, shp_o, shd_o, adcclk_o, sample_o} <= '0;
    end else begin
      h1_o     <= h1_q[0] || !running_i;
      h2_o     <= !(h1_q[0] || !running_i);
      h1br_o   <= (h1_q[0] || !running_i) == dual_q;
      h2br_o   <= (h1_q[0] || !running_i) != dual_q;
      r_o      <= r_q[0] && (opens_group_q || !running_i);
      shp_o    <= shp_q[0] || (running_i && !opens_group_q);
      shd_o    <= shd_q[0] || (running_i && !closes_group_q);
      adcclk_o <= adcclk_q[0];
      sample_o <= sample_q[0];
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {before_tick_o, tick_o} <= 2'b01;
      {r_q[0], shp_q[0], shd_q[0], adcclk_q[0], sample_q[0], dual_q} <= '0;
    end else if (tick_o) begin
      before_tick_o <= phases[4:2] == 0 && phases[1:0] != 2'd3;
      tick_o        <= 1'b0;
      phases_left_q <= phases;
      h1_q          <= settings_i[glue_regs::H1_PATTERN_AT+:16];
      r_q           <= settings_i[glue_regs::R_PATTERN_AT+:16];
      shp_q         <= settings_i[glue_regs::SHP_PATTERN_AT+:16];
      shd_q         <= settings_i[glue_regs::SHD_PATTERN_AT+:16];
      adcclk_q      <= settings_i[glue_regs::ADCCLK_PATTERN_AT+:16];
      sample_q      <= settings_i[glue_regs::SAMPLE_PATTERN_AT+:16];
      dual_q        <= settings_i[glue_regs::DUAL_AT];
    end else begin
      before_tick_o <= phases_left_q == 5'd3;
      tick_o        <= before_tick_o;
      phases_left_q <= phases_left_q - 1'b1;
      h1_q          <= h1_q >> 1;
      r_q           <= r_q >> 1;
      shp_q         <= shp_q >> 1;
      shd_q         <= shd_q >> 1;
      adcclk_q      <= adcclk_q >> 1;
      sample_q      <= sample_q >> 1;
    end
  end

  always_ff @(posedge clk_i) begin
    if (tick_o) begin
      if (!running_i || closes_group_q) begin
        {group_left_q, opens_group_q, closes_group_q} <= {h_bin, 1'b1, h_bin[3:1] == 0};
      end else begin
        {group_left_q, opens_group_q, closes_group_q} <= {group_left_q - 1'b1, 1'b0, group_left_q == 4'd2};
      end
    end
  end
endmodule

`default_nettype wire
