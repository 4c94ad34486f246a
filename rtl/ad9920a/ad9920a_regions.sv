// The field cycle and the regions of a field: which field and which sequence the coming tick loads.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_regions (
    input  wire                         cli_i,
    input  wire                         tick_i,
    input  wire                         line_starts_i,
    input  wire                         field_starts_i,
    input  wire                         run_starts_i,
    input  wire  [                12:0] next_line_i,
    input  wire  [    ad9920a_words::REGS_BITS-1:0] written_i,
    input  wire  [   ad9920a_words::FIELD_BITS-1:0] field_i,
    input  wire  [ad9920a_words::SEQUENCE_BITS-1:0] sequence_i,
    input  wire  [                 4:0] sequence_number_i,
    output logic [                 4:0] next_field_o,
    output logic                        sequence_starts_o,
    output logic [                 4:0] next_sequence_o,      // but at a field start the new field names it
    output wire                         first_of_sequence_o,
    output wire  [                 2:0] place_o,              // in the field cycle, from 0
    output wire  [                 1:0] mult_sweep_o
);
  wire unused = &{written_i, field_i, sequence_i};

  logic [2:0] place_q = '0, place_d;
  logic [3:0] region_q = '0, region_d;
  logic first_of_sequence_q = 1'b0;

  wire [34:0] order = {written_i[ad9920a_regs::FIELD6_AT+:10], written_i[ad9920a_regs::FIELD1_AT+:25]};
  wire [44:0] numbers = {field_i[ad9920a_field_regs::SEQ5_AT+:20], field_i[ad9920a_field_regs::SEQ0_AT+:25]};
  wire [17:0] modes = {field_i[ad9920a_field_regs::MULT_SWEEP3_AT+:12], field_i[ad9920a_field_regs::MULT_SWEEP0_AT+:6]};

  always @* begin
    place_d = place_q;
    region_d = region_q;
    next_field_o = '0;
    sequence_starts_o = 1'b0;
    next_sequence_o = '0;
    if (field_starts_i) begin
      place_d = run_starts_i || place_q + 3'd1 >= written_i[ad9920a_regs::FIELDNUM_AT+:3] ? '0 : place_q + 3'd1;
      next_field_o = order[5*place_d+:5];
      region_d = '0;
      sequence_starts_o = 1'b1;
    end else if (line_starts_i) begin
      for (integer region = 8; region > 0; region--) begin
        if (next_line_i != '1
            && next_line_i == field_i[ad9920a_field_regs::SCP0_AT+ad9920a_words::half(region)+:13]) begin
          region_d = 4'(region);
          sequence_starts_o = 1'b1;
        end
      end
      if (sequence_starts_o || sequence_i[ad9920a_sequence_regs::SEQ_ALT_RST_AT]) begin
        sequence_starts_o = 1'b1;
        next_sequence_o = numbers[5*region_d+:5];
      end else begin
        sequence_starts_o = sequence_i[ad9920a_sequence_regs::SEQ_ALT_INC_AT];
        next_sequence_o = sequence_number_i + 1'b1;
      end
    end
  end

  always_ff @(posedge cli_i) begin
    if (tick_i) begin
      place_q <= place_d;
      region_q <= region_d;
      first_of_sequence_q <= sequence_starts_o;
    end
  end

  assign first_of_sequence_o = first_of_sequence_q;
  assign place_o = place_q;
  assign mult_sweep_o = modes[2*region_q+:2];
endmodule

`default_nettype wire
