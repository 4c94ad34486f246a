// Simulation only: receives the video of a board file, so that the board's rules need not follow its clock.
`timescale 1ps / 1ps
`default_nettype none

module ccdbench_rig #(
    // 0: pixels are counted. 1: `frame` and `line` are AXI4-Stream's tuser and tlast. 2: frame-valid and line-valid.
    parameter integer FRAMING = 1
) (
    // verilator lint_off UNUSEDSIGNAL
    input  wire         tick,     // keeps time moving in a VCD when all else has stopped
    input  wire         trigger,  // for the rules
    input  wire  [15:0] width,    // of a line, where pixels are counted
    // verilator lint_on UNUSEDSIGNAL
    input  wire         powered,
    input  wire         clock, valid, ready, frame, line,
    input  wire  [15:0] data,
    output logic [31:0] lines = 0
);
  // verilator lint_off UNUSEDSIGNAL
  // The last pixel taken: {flips each time, first of its frame, last of its line, data}.
  logic [18:0] video = 0;
  // What has ever been high at an edge of the clock: {line, frame, valid, the clock itself}.
  logic [3:0] alive = 0;
  // verilator lint_on UNUSEDSIGNAL

  /* verilator tracing_off */
  task automatic take(input logic first, input logic last, input logic [15:0] pixel);
    video <= {!video[18], first, last, pixel};
    if (last) lines <= lines + 1;
  endtask

  always @(posedge clock) if (powered) alive <= alive | {line, frame, valid, 1'b1};

  if (FRAMING == 2) begin : flags
    // A pixel is known to be the last of its line only when a flag falls, so each waits for what follows it.
    logic [15:0] held_q = 0;
    logic holding_q = 0, first_q = 0, framed_q = 0;
    always @(posedge clock)
      if (powered) begin
        if (holding_q && (valid || !frame || !line)) take(first_q, !frame || !line, held_q);
        if (!frame || !line) holding_q <= 0;
        else if (valid) {held_q, holding_q, first_q, framed_q} <= {data, 1'b1, !framed_q, 1'b1};
        if (!frame) framed_q <= 0;
      end
  end else if (FRAMING == 1) begin : stream
    always @(posedge clock) if (powered && valid && ready) take(frame, line, data);
  end else begin : unmarked
    logic [15:0] x_q = 1;
    always @(posedge clock)
      if (powered && valid && ready) begin
        take(1'b0, x_q == width, data);
        x_q <= x_q == width ? 16'd1 : x_q + 1'b1;
      end
  end
endmodule

`default_nettype wire
