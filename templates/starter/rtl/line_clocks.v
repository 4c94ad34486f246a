// Horizontal clocks for one CCD line: after `start`, H1 and H2 shift `pixels` pixels, two clocks to a pixel.
`default_nettype none

module line_clocks (
    input  wire        clk,
    input  wire        rst,
    input  wire        start,
    input  wire [11:0] pixels,
    output reg         h1,
    output reg         h2,
    output wire        busy
);
  reg [11:0] left;

  assign busy = left != 0;

  always @(posedge clk) begin
    if (rst) begin
      left <= 0;
      h1   <= 1;
      h2   <= 0;
    end else if (busy) begin
      h1 <= ~h1;
      h2 <= h1;
      if (!h1) left <= left - 1;
    end else if (start) begin
      left <= pixels;
    end
  end
endmodule

`default_nettype wire
