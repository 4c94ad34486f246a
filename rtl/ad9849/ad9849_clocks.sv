// The waves of H1, RG, SHP and SHD for the present cycle, with HBLK applied.
`ifndef CCDBENCH_AD9849_CLOCKS
`define CCDBENCH_AD9849_CLOCKS
`timescale 1ps / 1ps
`default_nettype none

module ad9849_clocks (
    input  wire        cli_i,
    input  wire        placed_i,
    // From the SL registers. A cycle uses them as they were at its CLI edge.
    input  wire        running_i,
    input  wire        hblkretime_i,
    input  wire [47:0] h1_wave_i,
    input  wire [47:0] rg_wave_i,
    input  wire [47:0] shp_wave_i,
    input  wire [47:0] shd_wave_i,
    input  wire [47:0] from_h1_rise_i,
    // Of the present cycle.
    input  wire        out_cont_i,
    input  wire        hblk_i,
    input  wire        mask_i,
    output wire        running_o,
    output wire [47:0] h1_o,
    output wire [47:0] rg_o,
    output wire [47:0] shp_o,
    output wire [47:0] shd_o
);
  logic running_q = 1'b0;
  logic [47:0] h1_q = '0, rg_q = '0, shp_q = '0, shd_q = '0;
  // Retimed, the positions before H1 rises still see the blanking of the last placed cycle.
  logic [47:0] early_q = '0;
  logic last_hblk_q = 1'b0, last_mask_q = 1'b0;

  always_ff @(posedge cli_i) begin
    running_q <= running_i;
    h1_q <= h1_wave_i;
    rg_q <= rg_wave_i;
    shp_q <= running_i ? shp_wave_i : '0;
    shd_q <= running_i ? shd_wave_i : '0;
    early_q <= hblkretime_i ? ~from_h1_rise_i : '0;
    if (placed_i) begin
      last_hblk_q <= hblk_i;
      last_mask_q <= mask_i;
    end
  end

  wire enabled = running_q && out_cont_i;
  wire [47:0] h1_early = last_hblk_q ? {48{last_mask_q}} : h1_q;
  wire [47:0] h1_late = hblk_i ? {48{mask_i}} : h1_q;

  assign running_o = running_q;
  assign h1_o = enabled ? h1_early & early_q | h1_late & ~early_q : '0;
  assign rg_o = enabled ? rg_q : '0;
  assign shp_o = shp_q;
  assign shd_o = shd_q;
endmodule

`default_nettype wire
`endif
