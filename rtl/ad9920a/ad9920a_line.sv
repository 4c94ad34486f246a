// What the sequence, the field and the shutter make of the present pixel, before any output is parked.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_line #(
    // `make generate` writes this list from src/chips/ad9920a/parameters.ts.
    parameter integer HBLK_COUNT_BITS = 4
) (
    input  wire                        cli_i,
    input  wire                        tick_i,
    input  wire                        first_of_line_i, first_of_field_i, first_of_run_i, first_of_sequence_i,
    input  wire                        command_i,
    input  wire [                13:0] pixel_i,
    input  wire [                12:0] line_i,
    input  wire [                 2:0] place_i,
    input  wire [                 1:0] mult_sweep_i,
    input  wire [    ad9920a_words::REGS_BITS-1:0] regs_i,
    input  wire [   ad9920a_words::FIELD_BITS-1:0] field_i,
    input  wire [ad9920a_words::SEQUENCE_BITS-1:0] sequence_i,
    input  wire [ad9920a_words::PATTERNS_BITS-1:0] patterns_i,
    output wire                        gate_line_o,
    output wire                        clpob_o, pblk_o, hblk_o,
    output wire [                 3:0] held_o, levels_o,
    output wire [                23:0] xv_o,
    output wire                        xsubck_o,
    output wire [                 7:0] gp_o
);
  wire unused = &field_i;

  ad9920a_pulse clpob (
      .cli_i, .tick_i, .first_of_line_i, .pixel_i, .line_i, .level_o(clpob_o),
      .polarity_i(sequence_i[ad9920a_sequence_regs::CLPOBPOL_AT]),
      .toggles_i(sequence_i[ad9920a_sequence_regs::CLPOBTOG1_AT+:26]),
      .masks_i(field_i[ad9920a_field_regs::CLPMASKSTART1_AT+:82])
  );

  ad9920a_pulse pblk (
      .cli_i, .tick_i, .first_of_line_i, .pixel_i, .line_i, .level_o(pblk_o),
      .polarity_i(sequence_i[ad9920a_sequence_regs::PBLKPOL_AT]),
      .toggles_i(sequence_i[ad9920a_sequence_regs::PBLKTOG1_AT+:26]),
      .masks_i(field_i[ad9920a_field_regs::PBLKMASKSTART1_AT+:82])
  );

  ad9920a_hblk #(.COUNT_BITS(HBLK_COUNT_BITS)) hblk (
      .cli_i, .tick_i, .first_of_line_i, .pixel_i, .odd_line_i(line_i[0]), .sequence_i,
      .width_i(regs_i[ad9920a_regs::HCLK_WIDTH_AT+:4]), .hblk_o, .held_o, .levels_o
  );

  wire [13:0] primary, secondary;
  wire [7:0] triggered;
  wire gates_masked;

  assign gate_line_o = line_i != '1
      && (line_i == field_i[ad9920a_field_regs::SGACTLINE1_AT+:13]
          || line_i == field_i[ad9920a_field_regs::SGACTLINE2_AT+:13]);

  ad9920a_shutter shutter (
      .cli_i, .tick_i, .first_of_line_i, .first_of_field_i, .first_of_run_i, .command_i, .pixel_i, .regs_i,
      .gate_line_i(gate_line_o), .primary_o(primary), .secondary_o(secondary), .triggered_o(triggered),
      .gates_masked_o(gates_masked), .xsubck_o
  );

  wire [23:0] gates = regs_i[ad9920a_regs::VSGSELECT_AT+:24];
  wire [23:0] gate_mask = regs_i[ad9920a_regs::VSGMASK_EN_AT] ? regs_i[ad9920a_regs::VSGMASK_AT+:24]
      : field_i[ad9920a_field_regs::SGMASK_AT+:24];

  ad9920a_vertical vertical (
      .cli_i, .tick_i, .first_of_line_i, .first_of_sequence_i, .mult_sweep_i, .pixel_i, .line_i, .sequence_i,
      .patterns_i, .gates_i(gates), .open_gates_i(gate_line_o && !gates_masked ? gates & ~gate_mask : 24'd0), .xv_o
  );

  ad9920a_gp general_purpose (
      .cli_i, .tick_i, .first_of_field_i, .first_of_run_i, .pixel_i, .line_i, .place_i, .regs_i,
      .primary_i(primary), .secondary_i(secondary), .triggered_i(triggered), .gp_o
  );
endmodule

`default_nettype wire
