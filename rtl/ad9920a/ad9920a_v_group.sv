// The timing of one group of a V-sequence: which toggle value fires in the present pixel.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_v_group (
    input  wire         cli_i,
    input  wire         tick_i,
    input  wire         begin_i,           // this pixel is t = 0
    input  wire         multiplier_i,
    input  wire  [12:0] start_i,
    input  wire  [12:0] length_i,
    input  wire         has_last_length_i,
    input  wire  [12:0] last_length_i,
    input  wire  [12:0] repeats_i,         // read at t = 0
    output logic [12:0] toggle_o           // 0 for none
);
  // The wait for VSTART; the repeats that have not ended; those that have begun; the position in one, from 1.
  logic [12:0] wait_q = '0, left_q = '0, begun_q = '0, position_q = '0;
  logic [12:0] wait_d, left_d, begun_d, position_d;

  wire [12:0] last_length = has_last_length_i && !multiplier_i ? last_length_i : length_i;

  always @* begin
    {wait_d, left_d, begun_d, position_d} = {wait_q, left_q, begun_q, position_q};
    toggle_o = '0;
    if (begin_i) begin
      wait_d = start_i;
      left_d = length_i == 0 ? '0 : repeats_i;
      begun_d = 13'd1;
      position_d = '0;
    end else if (left_q != 0) begin
      if (wait_q != 0) begin
        wait_d = wait_q - 1'b1;
      end else begin
        position_d = position_q + 1'b1;
        if (!multiplier_i && (left_q != 1 || last_length != 0)) toggle_o = position_d;
        if (position_d >= (left_q == 1 ? last_length : length_i)) begin
          if (multiplier_i) toggle_o = begun_q;
          left_d = left_q - 1'b1;
          begun_d = begun_q + 1'b1;
          position_d = '0;
        end
        if (toggle_o == '1) toggle_o = '0;
      end
    end
  end

  always_ff @(posedge cli_i) begin
    if (tick_i) begin
      wait_q <= wait_d;
      left_q <= left_d;
      begun_q <= begun_d;
      position_q <= position_d;
    end
  end
endmodule

`default_nettype wire
