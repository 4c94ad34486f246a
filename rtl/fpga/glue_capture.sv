// Takes a window of ADC samples from one or two sensor outputs and emits AXI4-Stream video. See docs/reference/glue.md.
`timescale 1ps / 1ps
`default_nettype none

module glue_capture #(
    parameter integer WIDTH      = 12,
    parameter integer LEFT_BITS  = 11,  // a line has up to 2^LEFT_BITS pixels from the left output
    parameter integer RIGHT_BITS = 10
) (
    input  wire              clk,
    input  wire              rst,
    input  wire  [     11:0] first_line, height, left_first, left_count, right_first, right_count,
    input  wire  [      3:0] stride,
    input  wire              sample, frame, line,
    input  wire  [WIDTH-1:0] left, right,
    input  wire              tready,
    output logic             tvalid, tuser, tlast,
    output logic [WIDTH-1:0] tdata,
    output logic             overflow
);
  if (LEFT_BITS < 1 || LEFT_BITS > 12 || RIGHT_BITS < 1 || RIGHT_BITS > 12) begin : bad_parameter
    LEFT_BITS_and_RIGHT_BITS_must_be_1_to_12 stop ();
  end

  // Samples wait four clocks, while a frame starts, its line is judged and the halves are set up.
  logic [3:0] sampled_q;
  logic [4*WIDTH-1:0] left_q, right_q;
  logic [1:0] frame_starts_q, line_starts_q;
  logic frame_was_q, line_was_q;

  always_ff @(posedge clk) begin
    left_q  <= {left_q[3*WIDTH-1:0], left};
    right_q <= {right_q[3*WIDTH-1:0], right};
    if (rst) begin
      {sampled_q, frame_starts_q, line_starts_q, frame_was_q, line_was_q} <= '0;
    end else begin
      sampled_q      <= {sampled_q[2:0], sample};
      frame_starts_q <= {frame_starts_q[0], sample && frame && !frame_was_q};
      line_starts_q  <= {line_starts_q[0], sample && line && !line_was_q};
      if (sample) {frame_was_q, line_was_q} <= {frame, line};
    end
  end

  // Lines still to pass over, and lines still wanted after them.
  logic [11:0] skip_q, wanted_q;
  logic skipping_q, wanting_q, first_of_frame_q;
  // Each of the two banks is free, filling or full.
  logic [1:0] full_q, opens_frame_q;
  logic fill_bank_q, drain_bank_q, fill_q, filling_q, draining_q;
  wire left_filling, right_filling;

  always_ff @(posedge clk) begin
    fill_q <= 1'b0;
    if (frame_starts_q[1]) overflow <= 1'b0;
    if (line_starts_q[1]) begin
      if (skipping_q) begin
        {skip_q, skipping_q} <= {skip_q - 1'b1, skip_q != 1};
      end else if (wanting_q) begin
        wanted_q <= wanted_q - 1'b1;
        if (filling_q || full_q[fill_bank_q]) begin
          {overflow, wanting_q} <= 2'b10;
        end else begin
          {fill_q, filling_q, first_of_frame_q} <= 3'b110;
          wanting_q <= wanted_q != 1;
          opens_frame_q[fill_bank_q] <= first_of_frame_q;
        end
      end
    end
    if (frame_starts_q[0]) begin
      {skip_q, skipping_q} <= {first_line, first_line != 0};
      {wanted_q, wanting_q} <= {height, height != 0 && (left_count != 0 || right_count != 0)};
      first_of_frame_q <= 1'b1;
    end
    if (filling_q && !fill_q && !left_filling && !right_filling) begin
      full_q[fill_bank_q] <= 1'b1;
      {filling_q, fill_bank_q} <= {1'b0, !fill_bank_q};
    end
    if (tvalid && tready && tlast) begin
      full_q[drain_bank_q] <= 1'b0;
      drain_bank_q <= !drain_bank_q;
    end
    if (rst) begin
      {skipping_q, wanting_q, fill_bank_q, drain_bank_q, fill_q, filling_q, overflow} <= '0;
      full_q <= '0;
    end
  end

  // The way out has two stages, the memories' and the stream's, which move together.
  wire left_any, left_last, right_any, right_last;
  wire [WIDTH-1:0] left_pixel, right_pixel;
  wire moves = !tvalid || tready;
  wire drain = !draining_q && full_q[drain_bank_q];
  logic mark_q, read_q, read_left_q, read_first_q, read_last_q;

  always_ff @(posedge clk) begin
    if (drain) begin
      {draining_q, mark_q} <= {1'b1, opens_frame_q[drain_bank_q]};
    end else if (draining_q && moves) begin
      if (tvalid && tlast) draining_q <= 1'b0;
      {read_q, read_left_q, read_first_q, mark_q} <= {left_any || right_any, left_any, mark_q, 1'b0};
      read_last_q <= left_any ? left_last && !right_any : right_last;
      {tvalid, tuser, tlast} <= {read_q, read_first_q, read_last_q};
      tdata <= read_left_q ? left_pixel : right_pixel;
    end
    if (rst) {draining_q, read_q, tvalid} <= '0;
  end

  glue_line_half #(.WIDTH(WIDTH), .BITS(LEFT_BITS), .REVERSED(1'b0)) left_half (
      .clk_i(clk), .rst_i(rst), .first_i(left_first), .count_i(left_count), .stride_i(stride),
      .fill_bank_i(fill_bank_q), .fill_i(fill_q), .sample_i(sampled_q[3]), .sample_data_i(left_q[3*WIDTH+:WIDTH]),
      .filling_o(left_filling), .drain_bank_i(drain_bank_q), .drain_i(drain), .pop_i(moves && left_any),
      .any_o(left_any), .last_o(left_last), .pixel_o(left_pixel)
  );

  glue_line_half #(.WIDTH(WIDTH), .BITS(RIGHT_BITS), .REVERSED(1'b1)) right_half (
      .clk_i(clk), .rst_i(rst), .first_i(right_first), .count_i(right_count), .stride_i(stride),
      .fill_bank_i(fill_bank_q), .fill_i(fill_q), .sample_i(sampled_q[3]), .sample_data_i(right_q[3*WIDTH+:WIDTH]),
      .filling_o(right_filling), .drain_bank_i(drain_bank_q), .drain_i(drain), .pop_i(moves && !left_any && right_any),
      .any_o(right_any), .last_o(right_last), .pixel_o(right_pixel)
  );
endmodule

`default_nettype wire
