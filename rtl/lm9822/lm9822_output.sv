// The conversion pipeline, and the multiplexer that puts each pixel on the bus as bytes.
`timescale 1ps / 1ps
`default_nettype none

module lm9822_output #(
    parameter integer LATENCY_PIXELS = 3,
    parameter integer LATENCY_MCLKS = 0,
    parameter integer COLOUR_ORDER = 0
) (
    input  wire        mclk_i,
    input  wire        power_down_i,
    input  wire        take_signal_i,
    input  wire [ 1:0] colour_mode_i,
    input  wire        doe_i,
    input  wire [41:0] codes_i,  // blue, green, red: the last pixel taken
    output wire [ 7:0] d_o
);
  // COLOUR_ORDER counts the orders of channels 0, 1 and 2 as a dictionary would.
  localparam integer FIRST = COLOUR_ORDER / 2;
  localparam integer SECOND = COLOUR_ORDER % 2 == 0 ? (FIRST == 0 ? 1 : 0) : (FIRST == 2 ? 1 : 2);
  localparam integer THIRD = 3 - FIRST - SECOND;

  // With the channels' code registers, this is the first stage of the pipeline.
  logic [1:0] colour_mode_q = '0;
  wire [1:0] due_mode;
  wire [41:0] due_codes;

  pipeline #(
      .WIDTH(44),
      .DEPTH(LATENCY_PIXELS - 1)
  ) pixels (
      .clk_i(mclk_i),
      .enable_i(take_signal_i),
      .clear_i(power_down_i),
      .data_i({colour_mode_q, codes_i}),
      .data_o({due_mode, due_codes})
  );

  // The top byte is the output register.
  logic [47:0] bytes_q = '0;
  // The bytes of this pixel that have yet to reach it. At 0 the last one stays.
  logic [2:0] waiting_q = '0;

  always_ff @(posedge mclk_i) begin
    if (power_down_i) begin
      bytes_q <= '0;
    end else if (take_signal_i) begin
      colour_mode_q <= colour_mode_i;
      waiting_q <= due_mode == 2'd0 ? 3'd5 : 3'd1;
      case (due_mode)
        2'd1: bytes_q <= {due_codes[0+:14], 34'd0};
        2'd2: bytes_q <= {due_codes[14+:14], 34'd0};
        2'd3: bytes_q <= {due_codes[28+:14], 34'd0};
        default: bytes_q <= {due_codes[14*FIRST+:14], 2'd0, due_codes[14*SECOND+:14], 2'd0, due_codes[14*THIRD+:14], 2'd0};
      endcase
    end else if (waiting_q != 0) begin
      bytes_q   <= bytes_q << 8;
      waiting_q <= waiting_q - 3'd1;
    end
  end

  wire [7:0] at_rise;

  pipeline #(
      .WIDTH(8),
      .DEPTH(LATENCY_MCLKS)
  ) cycles (
      .clk_i(mclk_i),
      .enable_i(1'b1),
      .clear_i(1'b0),
      .data_i(bytes_q[47:40]),
      .data_o(at_rise)
  );

  logic [7:0] at_fall_q = '0;
  logic doe_q = 1'b1;

  always_ff @(negedge mclk_i) at_fall_q <= at_rise;
  always_ff @(posedge mclk_i) doe_q <= doe_i;

  assign d_o = doe_q ? at_rise : at_fall_q;
endmodule

`default_nettype wire
