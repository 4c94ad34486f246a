// The VD/HD registers: staged as a field starts, loaded at line `update`, and decoded once for each line.
`ifndef CCDBENCH_AD9849_LINE_REGISTERS
`define CCDBENCH_AD9849_LINE_REGISTERS
`timescale 1ps / 1ps
`default_nettype none

module ad9849_line_registers #(
    localparam integer IMAGE_BITS = 6 * ad9849_regs::WORDS
) (
    input  wire                  cli_i,
    input  wire                  line_starts_i,
    input  wire                  field_starts_i,
    input  wire [          11:0] next_line_i,
    input  wire                  preventupdate_i,
    // verilator tracing_off
    input  wire [IMAGE_BITS-1:0] written_i,
    // verilator tracing_on
    output wire                  out_cont_o,
    output wire [           9:0] ccdgain_o,
    output wire [           7:0] refblack_o,
    output wire [          23:0] pxga_gains_o,
    output wire [           5:0] doutphase_o,
    output wire                  hblkextmask_o,
    // For each pulse: {dir, pol, the line's sequence}. See ad9849_pulse.
    output wire [          26:0] clpdm_o,
    output wire [          26:0] clpob_o,
    output wire [          26:0] hblk_o,
    output wire [          26:0] pblk_o
);
  // The words of a pulse's four sequences and four regions, which lie alike for all four pulses.
  localparam integer TABLE_BITS = 180, REGIONS_AT = 120;

  // Each sequence is {tog2, tog1, level} in five words, and each region after the first {sptr, scp} in three.
  function automatic logic [24:0] sequence_of(input logic [TABLE_BITS-1:0] words, input logic [11:0] line);
    logic [11:0] first_line;
    logic [1:0] pointer;
    first_line = '0;
    pointer = words[REGIONS_AT+:2];
    for (integer region = 1; region < 4; region++) begin
      if (words[REGIONS_AT+18*region-12+:12] <= line && words[REGIONS_AT+18*region-12+:12] >= first_line) begin
        first_line = words[REGIONS_AT+18*region-12+:12];
        pointer = words[REGIONS_AT+18*region+:2];
      end
    end
    sequence_of = {words[30*pointer], words[30*pointer+6+:24]};
  endfunction

  // verilator tracing_off
  logic [IMAGE_BITS-1:0] staged_q = ad9849_regs::RESET, loaded_q = ad9849_regs::RESET;
  // verilator tracing_on
  // Every pulse is external until a line has started, so these need no other power-on value.
  logic [24:0] clpdm_q = '0, clpob_q = '0, hblk_q = '0, pblk_q = '0;

  always_ff @(posedge cli_i) begin
    if (line_starts_i) begin : start_line
      // verilator tracing_off
      logic [IMAGE_BITS-1:0] staged, loaded;
      // verilator tracing_on
      staged = field_starts_i && !preventupdate_i ? written_i : staged_q;
      loaded = next_line_i == loaded_q[ad9849_regs::UPDATE_AT+:12] && !preventupdate_i ? staged : loaded_q;
      clpdm_q  <= sequence_of(loaded[ad9849_regs::CLPDMSPOL0_AT+:TABLE_BITS], next_line_i);
      clpob_q  <= sequence_of(loaded[ad9849_regs::CLPOBSPOL0_AT+:TABLE_BITS], next_line_i);
      hblk_q   <= sequence_of(loaded[ad9849_regs::HBLKMASK0_AT+:TABLE_BITS], next_line_i);
      pblk_q   <= sequence_of(loaded[ad9849_regs::PBLKSPOL0_AT+:TABLE_BITS], next_line_i);
      staged_q <= staged;
      loaded_q <= loaded;
    end
  end

  assign out_cont_o = loaded_q[ad9849_regs::OUT_CONT_AT];
  assign ccdgain_o = loaded_q[ad9849_regs::CCDGAIN_AT+:10];
  assign refblack_o = loaded_q[ad9849_regs::REFBLACK_AT+:8];
  assign pxga_gains_o = loaded_q[ad9849_regs::PXGA_GAIN0_AT+:24];
  assign doutphase_o = loaded_q[ad9849_regs::DOUTPHASE_AT+:6];
  assign hblkextmask_o = loaded_q[ad9849_regs::HBLKEXTMASK_AT];
  assign clpdm_o = {loaded_q[ad9849_regs::CLPDMDIR_AT], loaded_q[ad9849_regs::CLPDMPOL_AT], clpdm_q};
  assign clpob_o = {loaded_q[ad9849_regs::CLPOBDIR_AT], loaded_q[ad9849_regs::CLPOBPOL_AT], clpob_q};
  assign hblk_o = {loaded_q[ad9849_regs::HBLKDIR_AT], loaded_q[ad9849_regs::HBLKPOL_AT], hblk_q};
  assign pblk_o = {loaded_q[ad9849_regs::PBLKDIR_AT], loaded_q[ad9849_regs::PBLKPOL_AT], pblk_q};
endmodule

`default_nettype wire
`endif
